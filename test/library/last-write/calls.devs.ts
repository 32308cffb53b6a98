// Makes one seed's random calls from several fibers, and logs them and what the chip models light.
import { millis, sleep } from "@devicescript/core"
import {
    Display,
    Field,
    joinDisplays,
    SegmentDisplay,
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
const CALLS_IN_ROUND = 10
const LOOKS = 12
const BETWEEN_LOOKS_MS = 90
const DIGITS = hex`3f 06 5b 4f 66 6d 7d 07 7f 6f`
const TEXTS = ["x", "4x", "x56", "123x", "1x34567", "98765x321098x"]
const FIELD_METHODS =
    "showNumber showNumber showText showText showText scrollText clear showTime showTime setBlink setBlink setBlink".split(
        " ",
    )
const DISPLAY_METHODS =
    "showSegments setColon defineCharacter setBrightness fadeTo".split(" ")

const seed = await beginRun()
const random = new Random(Math.imul(seed, 0x2c1b3c6d))

class Link {
    delayMs = 0
    isBroken = false
    private line: VirtualUart

    constructor(model: TM1652Model) {
        this.line = new VirtualUart(model, new VirtualClock(() => millis()))
    }

    /** A frame that fails may have arrived all the same. */
    async sendFrame(frame: Buffer) {
        if (this.delayMs) await sleep(this.delayMs)
        const isLost = this.isBroken
        if (!isLost) await this.line.sendFrame(frame)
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
const links = [new Link(chipA), new Link(chipB)]
const A = await startTM1652({ ...options, uart: links[0], digits: 4 })
const B = await startTM1652({
    ...options,
    uart: links[1],
    digits: 4,
    colon: [5],
})
const C = await startLTM8522({ ...options, ...m5450Pins(chipC), colon: [4] })
const displays: Record<string, Display> = {
    A,
    B,
    C,
    H: await hdsp.start(options),
    AB: await joinDisplays([A, B], { scrollMs: 200 }),
    BCA: await joinDisplays([B, C, A], { scrollMs: 200 }),
}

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
    if (method === "showNumber") return [random.pick([7, 42, 5678, 90210123])]
    if (method === "showText") return [random.pick(TEXTS)]
    if (method === "showSegments")
        return [`${random.below(1000)}`.slice(0, width)]
    if (method === "defineCharacter") return ["x", 1 + random.below(3)]
    if (method === "setBrightness") return [random.pick([0, 0.2, 0.53, 0.8, 1])]
    if (method === "fadeTo")
        return [random.pick([0, 0.2, 0.8, 1]), random.pick([100, 3600000])]
    if (method === "showTime")
        return [random.pick([9, 12]), 34, { blink: random.below(3) > 0 }]
    if (method === "scrollText")
        return [
            random.pick(TEXTS.slice(1, 5)),
            random.below(2) ? { times: 1000 } : { times: 1, scrollMs: 20 },
        ]
    return method === "clear" ? [] : [random.below(3) > 0]
}

async function invoke({ name, view }: Target, method: string, args: never[]) {
    const on = view as SegmentDisplay
    if (method === "scrollText") return await on.scrollText(args[0], args[1])
    if (method === "showNumber") await on.showNumber(args[0])
    if (method === "showText") await on.showText(args[0])
    if (method === "showTime") await on.showTime(args[0], args[1], args[2])
    if (method === "clear") await on.clear()
    if (method === "setBlink") await on.setBlink(args[0])
    if (method === "setColon") await on.setColon(args[0])
    if (method === "setBrightness") await on.setBrightness(args[0])
    if (method === "fadeTo") await on.fadeTo(args[0], args[1])
    if (method === "showSegments")
        await on.showSegments(
            (args[0] as string).split("").map(digit => DIGITS[parseInt(digit)]),
        )
    if (method === "defineCharacter")
        await on.defineCharacter(
            args[0],
            name === "H" ? ([args[1]] as never) : args[1],
        )
    return undefined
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
        const result = await invoke(target, method, args as never[])
        hasReturned = true
        log({ returned: id, result })
    }
    const fiber = run.start()
}

function callAtRandom() {
    let target = pickTarget()
    const index = random.below(FIELD_METHODS.length + DISPLAY_METHODS.length)
    const method =
        FIELD_METHODS[index] ?? DISPLAY_METHODS[index - FIELD_METHODS.length]
    if (index >= FIELD_METHODS.length)
        target = { name: target.name, view: displays[target.name] }
    if (target.name === "H" && ["showSegments", "setColon"].includes(method))
        return
    const lifeMs = random.below(5) ? undefined : random.pick([0, 2, 30])
    call(target, method, pickArguments(method, target.view.width), lifeMs)
}

/** For each part: its cells, and then its colon and its brightness as the chip has them. */
function picture() {
    const colonB = chipB.duty ? chipB.ram()[4] >> 7 : 0
    const dots = chipH
        .characters()
        .map(code => (code < 0x80 ? code : chipH.udcRows(code & 0xf)[0]))
    const colonC = chipC.spareOutput(4) ? 1 : 0
    return [
        toHex(chipA.lit()) + toHex([0, chipA.duty]),
        toHex(chipB.lit()) + toHex([colonB, chipB.duty]),
        toHex(chipC.lit()) + toHex([colonC, 0]),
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
    for (let i = 0; i < 50 && displays["AB"].linkError(); i++) await sleep(100)
    // Time for the last slow frame, and for the quick passes and fades.
    await sleep(900)
    const looks: string[] = []
    while (looks.length < LOOKS) {
        looks.push(await steadyPicture())
        await sleep(BETWEEN_LOOKS_MS)
    }
    for (const look of looks) log({ look })
    log({ round })
}
for (const chip of [chipA, chipB, chipC, chipH]) obeysSheet(chip)
endRun()
