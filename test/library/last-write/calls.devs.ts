// Makes one seed's random calls from several fibers, and logs them and what the chip models light.
import { millis, sleep } from "@devicescript/core"
import {
    Display,
    Field,
    HDSP253xDisplay,
    joinDisplays,
    SegmentDisplay,
    SegmentFrame,
    startSegmentDisplay,
    startLTM8522,
    startTM1652,
} from "../../../src"
import {
    LTM8522Model,
    TM1652Model,
    VirtualClock,
    VirtualUart,
} from "../../../src/virtual"
import { obeysSheet, toHex } from "../../vm/support/expect"
import { Random } from "../../vm/support/random"
import { HdspRig, m5450Pins } from "../../vm/support/rigs"
import { beginRun, endRun } from "../runs.devs"

const ROUNDS = 4
const CALLS_IN_ROUND = 14
const LOOKS = 12
const BETWEEN_LOOKS_MS = 90
const DIGITS = hex`3f 06 5b 4f 66 6d 7d 07 7f 6f`
const TEXTS = ["x", "4x", "x56", "123x", "1x34567", "98765x321098x"]
// The log has only the index, since JSON would mangle them.
const BARS = ["▏", "█▋", "▊ ▍"]
const NOTICES = ["7", "42", "123", "987654321012"]
const FIELD_METHODS = [
    "showNumber",
    "showNumber",
    "showText",
    "showText",
    "showText",
    "scrollText",
    "clear",
    "showTime",
    "showTime",
    "setBlink",
    "setBlink",
    "setBlink",
    "showLevel",
    "draw",
]
const DISPLAY_METHODS = [
    "setColon",
    "defineCharacter",
    "setBrightness",
    "fadeTo",
    "notify",
    "notify",
    "dismiss",
    "setIndicator",
    "setUpsideDown",
    "setUpsideDown",
]

const seed = await beginRun()
const random = new Random(Math.imul(seed, 0x2c1b3c6d))

class Link {
    delayMs = 0
    isBroken = false

    constructor(private deliver: (frame: never) => Promise<void>) {}

    /** A frame that fails may have arrived all the same. */
    async sendFrame(frame: unknown) {
        if (this.delayMs) await sleep(this.delayMs)
        const isLost = this.isBroken
        if (!isLost) await this.deliver(frame as never)
        if (this.delayMs) await sleep(this.delayMs)
        if (isLost || this.isBroken) throw new Error("unplugged")
    }
}

// A refresh would mend what a write failed to send, so most seeds have none.
const options = { scrollMs: 200, refreshMs: seed & 3 ? 0 : undefined }
const chipA = new TM1652Model()
const chipB = new TM1652Model()
const chipC = new LTM8522Model()
const hdsp = new HdspRig("wr")
const chipH = hdsp.chips[0]
let frameD: SegmentFrame
const linkTo = (model: TM1652Model) =>
    new Link(new VirtualUart(model, new VirtualClock(() => millis())).sendFrame)
const links = [
    linkTo(chipA),
    linkTo(chipB),
    new Link(async (frame: SegmentFrame) => {
        frameD = frame
    }),
]
const A = await startTM1652({ ...options, uart: links[0], digits: 4 })
const B = await startTM1652({
    ...options,
    uart: links[1],
    digits: 4,
    colon: [5],
})
// Lines that overlap, and a colon off the centre, allow little turning over. So half the seeds have neither.
const isTangled = !!(seed & 1)
const C = await startLTM8522({
    ...options,
    ...m5450Pins(chipC),
    colon: isTangled ? [4] : [],
})
const send = links[2].sendFrame
const D = await startSegmentDisplay({ ...options, digits: 3, send })
const H = await hdsp.start(options)
const displays: Record<string, Display> = { A, B, C, D, H }
if (isTangled) {
    displays["AB"] = await joinDisplays([A, B], { scrollMs: 200 })
    displays["BCA"] = await joinDisplays([B, C, A], { scrollMs: 200 })
} else displays["DA"] = await joinDisplays([D, A], { scrollMs: 200 })
log({ displays: Object.keys(displays), shapeOfC: isTangled ? "8:88" : "888" })
/** The reference knows no time, so a round has either notices that end by themselves, or `dismiss`. */
let mayDismiss = false

type Method = (a: unknown, b: unknown, c: unknown) => Promise<unknown>

interface Target {
    name: string
    /** The first cell and the width of a field. */
    field?: number[]
    view: Field
}

function log(event: object) {
    console.log(JSON.stringify(event))
}

const used: Target[] = []

/** Often the cells of an earlier call, through its handle or a new one. */
function pickTarget(): Target {
    if (used.length && random.below(3) === 0) {
        const { name, field, view } = random.pick(used)
        const isKept = random.below(2) === 0
        return {
            name,
            field,
            view: isKept ? view : displays[name].field(field[0], field[1]),
        }
    }
    const name = random.pick(Object.keys(displays))
    const display = displays[name]
    if (random.below(5) < 2) return { name, view: display }
    const at = random.below(2) * random.below(display.width)
    const width = 1 + random.below(display.width - at)
    const target = { name, field: [at, width], view: display.field(at, width) }
    if (used.push(target) > 3) used.shift()
    return target
}

function pickArguments(method: string, width: number): unknown[] {
    const pick = random.pick
    const mostly = random.below(3) > 0
    const held = { ms: 3600000, blink: !mostly }
    const byMethod: Record<string, unknown[]> = {
        showNumber: [pick([7, 42, 5678, 90210123])],
        showText: [pick(TEXTS), mostly ? {} : { restMs: 200 }],
        showLevel: [pick([0.1, 0.45, 0.8, 7])],
        showDots: [random.below(BARS.length)],
        showSegments: [`${random.below(1000)}`.slice(0, width)],
        showTime: [pick([9, 12, 21]), 34, { blink: mostly, hour12: true }],
        scrollText: [
            pick(TEXTS.slice(1, 5)),
            pick<object>([{ times: 1000 }, { times: 1, scrollMs: 20 }]),
        ],
        notify: [
            pick(NOTICES),
            mayDismiss ? held : pick<object>([held, { ms: 10, scrollMs: 20 }]),
        ],
        setIndicator: [random.below(width), mostly],
        defineCharacter: ["x", 1 + random.below(3)],
        setBrightness: [pick([0, 0.2, 0.53, 0.8, 1])],
        fadeTo: [pick([0, 0.2, 0.8, 1]), pick([100, 3600000])],
    }
    return byMethod[method] ?? [mostly]
}

/** The compiler keeps only the methods that a program names. */
function methodsOf(on: SegmentDisplay & HDSP253xDisplay) {
    return [
        [on.showNumber, on.showText, on.showTime, on.showLevel, on.scrollText],
        [on.showSegments, on.showDots, on.defineCharacter, on.clear],
        [on.setBlink, on.setColon, on.setBrightness, on.fadeTo],
        [on.notify, on.dismiss, on.setIndicator, on.setUpsideDown],
    ]
}
methodsOf(A as never)

async function invoke({ name, view }: Target, method: string, args: unknown[]) {
    let [first, second] = args
    if (method === "showDots")
        first = H.dotsOf(BARS[first as number].slice(0, view.width))
    if (method === "showSegments") {
        const digits = (first = Buffer.from(first as string))
        for (let i = 0; i < digits.length; i++)
            digits[i] = DIGITS[digits[i] - 0x30]
    }
    if (method === "defineCharacter" && name === "H") second = [second]
    const methods = view as unknown as Record<string, Method>
    try {
        return await methods[method](first, second, args[2])
    } catch (error) {
        log({ refused: (error as Error).name })
        return undefined
    }
}

let calls = 0

/** Makes the call in a fiber of its own, which is terminated after `lifeMs` if that is given. */
function call(
    target: Target,
    method: string,
    args: unknown[],
    lifeMs?: number,
) {
    const id = ++calls
    let hasReturned = false
    const terminate = async () => {
        await sleep(lifeMs)
        if (hasReturned) return
        fiber.terminate()
        log({ terminated: id })
    }
    const run = async () => {
        log({ call: id, on: target.name, field: target.field, method, args })
        if (lifeMs !== undefined) terminate.start()
        const result = await invoke(target, method, args)
        hasReturned = true
        log({
            returned: id,
            result: typeof result === "boolean" ? result : undefined,
        })
    }
    const fiber = run.start()
}

function callAtRandom() {
    let target = pickTarget()
    const index = random.below(FIELD_METHODS.length + DISPLAY_METHODS.length)
    let method =
        FIELD_METHODS[index] ?? DISPLAY_METHODS[index - FIELD_METHODS.length]
    if (index >= FIELD_METHODS.length)
        target = { name: target.name, view: displays[target.name] }
    const isDots = target.name === "H"
    if (method === "draw") method = isDots ? "showDots" : "showSegments"
    if (isDots && " setColon setIndicator setUpsideDown".includes(` ${method}`))
        return
    if (method === "dismiss" && !mayDismiss) return
    const lifeMs = random.below(5) ? undefined : random.pick([0, 2, 30])
    call(target, method, pickArguments(method, target.view.width), lifeMs)
}

/** For each part: its cells, and then its colon and its brightness as the chip has them. */
function picture() {
    const colonB = chipB.duty ? chipB.ram()[4] >> 7 : 0
    // A user character is its top row, and a bar its middle one.
    const dots = chipH.characters().map(code => {
        const rows = chipH.udcRows(code & 0xf)
        return code < 0x80 ? code : rows[0] || 0x80 | rows[3]
    })
    const dutyD =
        Math.round(frameD.brightness * 15) || (frameD.brightness > 0 ? 1 : 0)
    const colonC = chipC.spareOutput(4) ? 1 : 0
    return [
        toHex(chipA.lit()) + toHex([0, chipA.duty]),
        toHex(chipB.lit()) + toHex([colonB, chipB.duty]),
        toHex(chipC.lit()) + toHex([colonC, 0]),
        toHex(frameD.segments) + toHex([0, dutyD]),
        toHex(dots) + toHex([0, chipH.controlWord]),
    ].join(" ")
}

/** Not between the sending of one part's change and another's. */
async function steadyPicture() {
    for (;;) {
        const before = picture()
        await sleep(2)
        if (picture() === before) return before
    }
}

for (const name of Object.keys(displays))
    call({ name, view: displays[name] }, "defineCharacter", ["x", 1])
await sleep(10)
for (let round = 0; round < ROUNDS; round++) {
    mayDismiss = !!random.below(2)
    for (let i = 0; i < CALLS_IN_ROUND; i++) {
        const link = random.pick(links)
        link.delayMs = random.pick([0, 2, 20, 100])
        link.isBroken = random.below(6) === 0
        callAtRandom()
        if (random.below(3)) await sleep(random.pick([0, 1, 10, 60, 270]))
    }
    for (const link of links) {
        link.delayMs = 0
        link.isBroken = false
    }
    for (let i = 0; i < 50; i++)
        if (A.linkError() || B.linkError() || D.linkError()) await sleep(100)
    // Time for the last slow frame, and for the quick passes, notices and fades.
    await sleep(1500)
    const looks: string[] = []
    while (looks.length < LOOKS) {
        looks.push(await steadyPicture())
        await sleep(BETWEEN_LOOKS_MS)
    }
    for (const look of looks) log({ look })
    log({ round })
    for (let i = 0; i < CALLS_IN_ROUND; i++)
        for (const part of [A, B, C, D, H]) await part.dismiss()
}
for (const chip of [chipA, chipB, chipC, chipH]) obeysSheet(chip)
endRun()
