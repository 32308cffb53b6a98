import { sleep } from "@devicescript/core"
import {
    cyrillic,
    Display,
    Field,
    joinDisplays,
    SegmentDisplay,
    startHDSP253x,
    startTM1652,
} from "../../../src"
import { until } from "../../vm/support/clock"
import { equal, ok, throws, toHex } from "../../vm/support/expect"
import { keepsShowing } from "../../vm/support/pictures"
import { Random } from "../../vm/support/random"
import { HdspRig, tm1652Rig } from "../../vm/support/rigs"
import { test } from "../runs.devs"

const LONGEST = 4000
const FAST = { scrollMs: 20 }
/** What draws nothing, joins the cell before, or may be dropped at the end. */
const AWKWARD: Record<string, string> = {
    spaces: " ",
    "line ends": "\r\n",
    "full stops": ".",
    colons: ":",
    marks: "\u0301",
    "zero-width spaces": "\u200b",
    joiners: "\u200d",
    "joined emoji": "👩\u200d",
    flags: "🇩",
    "marked letters and white space": "Ж\u0306 \n",
}

/** `count` times the unit, between a start and an end. Joining strings would take too much heap. */
function repeated(unit: string, count: number, start = "", end = "") {
    const from = start.byteLength
    const size = unit.byteLength * count
    const bytes = Buffer.alloc(from + size + end.byteLength)
    bytes.set(Buffer.from(start + unit))
    for (let done = unit.byteLength; done < size; done *= 2)
        bytes.blitAt(from + done, bytes, from, Math.min(done, size - done))
    bytes.set(Buffer.from(end), from + size)
    return bytes.toString()
}

/** As long as a text may be, or as 8 KB allow. */
function runOf(unit: string, start = "", end = "") {
    const count = Math.min(
        (LONGEST - start.length - end.length) / unit.length,
        8000 / unit.byteLength,
    )
    return repeated(unit, Math.floor(count), start, end)
}

/** For where only the work counts, which the models would add to. */
class Nowhere {
    setMode() {}
    async sendFrame() {}
}

async function unwiredDigits() {
    return await startTM1652({
        uart: new Nowhere(),
        digits: 5,
        colon: [1],
        points: [2, 4],
    })
}

/** By default the longest that there can be. */
async function unwiredLine(count = 6) {
    const members: SegmentDisplay[] = []
    while (members.length < count) members.push(await unwiredDigits())
    return await joinDisplays(members)
}

async function unwiredDots(chips: number) {
    const pins = (count: number) =>
        repeated("x", count)
            .split("")
            .map(() => new Nowhere())
    return await startHDSP253x({
        data: pins(8),
        address: pins(5),
        ce: pins(chips),
        fonts: [cyrillic],
    })
}

test("4,000 characters are taken, and 4,001 refused with nothing changed", async () => {
    const { display, model } = await tm1652Rig()
    const rig = new HdspRig()
    const dots = await rig.start()
    const lit = () => toHex(model.lit()) + rig.text()
    const longest = repeated("12é3", LONGEST / 4)
    for (const view of [display, dots.field(0, 2)])
        await view.showText(longest, { scrollMs: 60000 })
    equal(lit(), "065b7b4f12      ")

    await display.showNumber(7)
    await display.field(3, 1).setBlink(true)
    await dots.showText("stays")
    const tooLong = longest + " "
    const refuses = async (view: Field) => {
        await throws(
            "RangeError",
            "4000",
            async () => await view.showText(tooLong),
        )
        await throws(
            "RangeError",
            "4000",
            async () => await view.scrollText(tooLong),
        )
    }
    for (const view of [display, display.field(2, 2), dots]) await refuses(view)
    await keepsShowing(lit, "00000007stays   |00000000stays   ")
})

test("a long text shows every character in order, and comes round", async () => {
    const random = new Random(4000)
    const letters = Buffer.alloc(LONGEST)
    for (let i = 0; i < LONGEST; i++) {
        // Neighbours differ in case, so each step is a write cycle.
        letters[i] = (i & 1 ? 0x41 : 0x61) + random.below(26)
        if (!(i & 0xff)) await sleep(0)
    }
    const rig = new HdspRig("wr")
    const display = await rig.start()
    const seen = Buffer.alloc(LONGEST + 3)
    let count = 0
    rig.afterEachCycle(() => {
        if (count < seen.length) seen[count++] = rig.chips[0].characters()[0]
    })
    const text = letters.toString()
    await display.field(0, 1).showText(text, FAST)
    while (count < seen.length) await sleep(1000)
    ok(seen.toString() === `${text} ${text.slice(0, 2)}`, "all in order")
})

test("so does one with points, marks and letters that take two cells", async () => {
    const { display, model } = await tm1652Rig({ digits: 2 })
    const unit = "1.e\u0301\u200b2…3æ"
    const cells = hex`86 7b db 80 80 4f 5f 7b`
    const count = 40
    await display.showText(repeated(unit, count), {
        scrollMs: 100,
    })
    const period = cells.length * count + 2
    const cellAt = (step: number) => {
        const at = step < period ? step : step - period
        return at < period - 2 ? cells[at & 7] : 0
    }
    for (let step = 0; step < period + 3; step++) {
        const frames = model.frameCount
        equal(
            toHex(model.lit()),
            toHex([cellAt(step), cellAt(step + 1)]),
            `step ${step}`,
        )
        while (model.frameCount === frames) await sleep(30)
    }
})

test("what follows thousands of characters that draw nothing is shown", async () => {
    const text = repeated("\u0301", LONGEST - 2, "#", "Z")
    const rig = new HdspRig()
    await (await rig.start()).showText(text, FAST)
    await until("the end", () => rig.text().includes("Z"), 60000)
})

/** Passes if the runtime does not stop the program. */
async function endures(display: Display, text: string) {
    await display.showText(text, { ...FAST, align: "center" })
    await sleep(30)
    const pass = async () => await display.scrollText(text, FAST)
    pass.start()
    await sleep(30)
    try {
        await display.showNumber(1.5, { prefix: text, suffix: text })
    } catch (error) {
        equal((error as Error).name, "RangeError")
    }
    await display.clear()
}

Object.keys(AWKWARD).forEach(name =>
    test(`thousands of ${name} do not reach the opcode limit`, async () => {
        const texts = [
            runOf(AWKWARD[name], "", "1"),
            runOf(AWKWARD[name], "1:2"),
        ]
        for (const display of [await unwiredLine(), await unwiredDots(2)])
            for (const text of texts) await endures(display, text)
    }),
)

test("nor does text that nearly fits the longest lines, whose place is searched for", async () => {
    const displays = [await unwiredLine(), await unwiredDots(5)]
    for (const unit of [
        "1.",
        ".",
        ":",
        "1 ",
        "…",
        "e\u0301.",
        "Ж",
        "👩\u200d🚀",
    ])
        for (const count of [14, 22, 29, 40, 60]) {
            const text = repeated(unit, count, "1:", "  ")
            for (const display of displays) await endures(display, text)
        }
})

test("nor do flags that go on from a scroll's position, or as a prefix and a suffix", async () => {
    const line = await unwiredLine()
    await line.showText(repeated("12", 100), FAST)
    await sleep(50)
    await line.showText(repeated("🇩🇪", 62), { ...FAST, keepPosition: true })
    await sleep(500)
    const refuses = async (unit: string) => {
        const text = repeated(unit, 64)
        await throws(
            "RangeError",
            "prefix",
            async () =>
                await line.showNumber(1, { prefix: text, suffix: text }),
        )
    }
    for (const unit of ["🇩🇪", "👍🏽", "❤\ufe0f"]) await refuses(unit)
})

test("nor do marks in a loop of calls that change nothing", async () => {
    const display = await unwiredDigits()
    const marks = runOf("\u0301")
    for (let i = 0; i < 20; i++) await display.showText(marks)
})

async function fillFields(display: Display, text: string, scrollMs: number) {
    for (let at = 0; at < display.width; at++)
        await display.field(at, 1).showText(text, { scrollMs })
}

test("nor when a character is defined for twenty fields of it", async () => {
    const texts = [40, 1500].map(marks => repeated("\u0301", marks, "x"))
    const line = await unwiredLine(4)
    for (const text of texts) {
        await fillFields(line, text, 1000)
        await line.defineCharacter("x", text.length & 0x7f)
    }
    await sleep(1100)
})

test("nor for twenty-four on HDSPs", async () => {
    const text = runOf("\u200d", "x")
    const display = await unwiredDots(3)
    await fillFields(display, text, 1000)
    await display.defineCharacter("x", [31])
    await sleep(1100)
})

// With a byte for each character, either would need more than the whole heap.
test("twenty fields scroll one long string and keep nothing for each character", async () => {
    await fillFields(await unwiredLine(4), runOf("1é."), 1000)
    await sleep(2100)
})

test("so do twenty-four on HDSPs", async () => {
    await fillFields(await unwiredDots(3), runOf("aЖé"), 1000)
    await sleep(2100)
})
