// Shows the table's rows and seeded values in each format, and logs what the chip models light.
import { restart, sleep } from "@devicescript/core"
import {
    Display,
    Field,
    formatNumber,
    joinDisplays,
    startTM1652,
    TM1652Options,
} from "../../../src"
import { TM1652Model, VirtualUart } from "../../../src/virtual"
import { newClock } from "../../vm/support/clock"
import { toHex } from "../../vm/support/expect"
import { picturesOf } from "../../vm/support/pictures"
import { Random } from "../../vm/support/random"
import { HdspRig } from "../../vm/support/rigs"
import { ROWS } from "./rows.devs"

const CASES = 400
const NO_NUMBERS =
    "| |12abc|1,234|1 2|1.2.3|.|-|+-1|--1|1e|e3|1e+|1e1.5|0x10|NaN|Infinity|- 1|1_0|1e999"
const random = new Random(20261221)

/** A display beside its models. `shape` has "." for a digit with a point, "8" for one without, ":" for a colon and "#" for dots. */
interface Shown {
    display: Display
    shape: string
    /** A byte for each character of the shape. */
    lit: () => string
}

async function digits(
    shape: string,
    options: Partial<TM1652Options> = {},
): Promise<Shown> {
    const colonAt = shape.indexOf(":")
    const count = shape.length - (colonAt < 0 ? 0 : 1)
    const model = new TM1652Model({ digits: count })
    const uart = new VirtualUart(model, newClock())
    const display = await startTM1652({
        uart,
        digits: count,
        refreshMs: 0,
        ...options,
    })
    const lit = () => {
        const cells = toHex(model.lit())
        if (colonAt < 0) return cells
        const colon = toHex([model.ram()[4]])
        return cells.slice(0, colonAt * 2) + colon + cells.slice(colonAt * 2)
    }
    return { display, shape, lit }
}

async function joined(members: Shown[]): Promise<Shown> {
    return {
        display: await joinDisplays(
            members.map(member => member.display as never),
        ),
        shape: members.map(member => member.shape).join(""),
        lit: () => members.map(member => member.lit()).join(""),
    }
}

const plain = await digits("....")
const second = await digits("....")
const bare = await digits("8888", { points: false })
const onePoint = await digits("8.88", { points: [2] })
const clock = await digits("..:..", { colon: [5] })
const bareClock = await digits("88:88", { colon: [5], points: false })
const bareLine = await joined([bare, bareClock])
const plainLine = await joined([plain, second])
const longLine = await joined([plain, second, clock, onePoint, bareClock])
const hdsp = new HdspRig("wr", 2)
const dots: Shown = {
    display: await hdsp.start({ refreshMs: 0 }),
    shape: "################",
    lit: () => hdsp.chips.map(chip => toHex(chip.characters())).join(""),
}
const DISPLAYS = [
    plain,
    bare,
    onePoint,
    clock,
    bareClock,
    bareLine,
    plainLine,
    longLine,
    longLine,
    dots,
    dots,
    dots,
]

function log(kind: string, details: object) {
    console.log(`${kind} ${JSON.stringify(details)}`)
}

function viewOf({ display }: Shown, field?: number[]): Field {
    return field ? display.field(field[0], field[1]) : display
}

function logShown(
    kind: string,
    shown: Shown,
    field: number[],
    details: object,
) {
    log(kind, { ...details, shape: shown.shape, field, lit: shown.lit() })
}

async function showTable(
    column: string,
    on: string,
    shown: Shown,
    field?: number[],
) {
    for (const row of ROWS) {
        await row(viewOf(shown, field))
        logShown("row", shown, field, { column, on })
    }
}

await showTable("points", "a part", plain)
await showTable("points", "a field of a line", plainLine, [2, 4])
await showTable("noPoints", "a part without points", bare)
await showTable("noPoints", "a field without points", bareLine, [1, 4])
await showTable("dots", "a field of two HDSPs", dots, [4, 8])

async function logBlinking(
    shown: Shown,
    field: number[],
    show: (view: Field) => Promise<void>,
) {
    await show(viewOf(shown, field))
    log("blink", {
        shape: shown.shape,
        field,
        lits: await picturesOf(shown.lit),
    })
    await shown.display.clear()
}

const withSeconds = async (view: Field) =>
    await view.showTime(12, 34, { seconds: 56, blink: true })
const countdown = async (view: Field) =>
    await view.showDuration(-5, { blink: true })
const hours = async (view: Field) =>
    await view.showDuration(6000, { blink: true })
await logBlinking(dots, [0, 8], withSeconds)
await logBlinking(longLine, [6, 6], withSeconds)
await logBlinking(clock, undefined, countdown)
await logBlinking(plainLine, [2, 4], countdown)
await logBlinking(plain, undefined, hours)
await logBlinking(bare, undefined, countdown)

/** Mostly what breaks drivers: runs of nines and zeros, and ties. */
function pickDigits(most: number) {
    const filler = random.pick(["9", "0", "", ""])
    let text = filler === "9" ? "9" : `${1 + random.below(9)}`
    for (let count = random.below(random.pick([3, most])); count > 0; count--)
        text += filler || random.below(10)
    return text + random.pick(["", "", "5", "5", "4"])
}

/** A decimal number in any spelling. */
function pickNumeral(widestExponent: number) {
    const figures = random.pick(["", "", "0", "000"]) + pickDigits(11)
    const whole = random.below(Math.min(figures.length, 5) + 1)
    const hasPoint = whole < figures.length || random.below(2) === 0
    let text =
        figures.slice(0, whole) + (hasPoint ? "." : "") + figures.slice(whole)
    if (random.below(3) < (widestExponent > 5 ? 2 : 1))
        text +=
            random.pick(["e", "E+", "e", "e-"]) + random.below(widestExponent)
    return random.pick(["", "", "-", "+"]) + text
}

/** A numeral, a double or one beside it, or a double that no short numeral gives. */
function pickValue(widestExponent: number) {
    const numeral = pickNumeral(widestExponent)
    if (random.below(3) === 0) return numeral
    return (
        parseFloat(numeral) *
        random.pick([1, 1, 1, 1 / 7, 1 + 2.3e-16, 1 - 1.2e-16])
    )
}

/** A double travels as its bits, since the VM prints six digits. */
function exact(value: number | string) {
    if (typeof value === "string") return { text: value }
    const bits = Buffer.alloc(8)
    bits.setAt(0, "f64", value)
    return { bits: bits.toString("hex") }
}

/** Shows a case on any display or field. */
async function showCase(kind: string, show: (view: Field) => Promise<object>) {
    const shown = random.pick(DISPLAYS)
    const { width } = shown.display
    const size = 1 + random.below(random.pick([width, Math.min(width, 9)]))
    const isField = random.below(width) > 2
    const field = isField ? [random.below(width - size + 1), size] : undefined
    logShown(kind, shown, field, await show(viewOf(shown, field)))
}

function pickUnits({ width }: Field) {
    return {
        prefix: width > 3 && random.below(6) === 0 ? "P" : undefined,
        suffix: width > 4 && random.below(3) === 0 ? "H" : undefined,
    }
}

function pickText() {
    if (random.below(8) === 0) return random.pick(NO_NUMBERS.split("|"))
    return (
        random.pick(["", "", " ", "\t"]) +
        pickNumeral(4) +
        random.pick(["", "", " ", "\r\n"])
    )
}

function pickSeconds() {
    const edge = random.pick([
        0, 60, 600, 3600, 6000, 36000, 60000, 360000, 3600000, 36000000000,
    ])
    const offset = random.pick([
        -1,
        -0.5,
        0,
        0.9,
        59,
        random.below(edge < 1e7 ? edge + 60 : 60),
    ])
    return (edge + offset) * random.pick([1, 1, -1])
}

for (let i = 0; i < CASES; i++) {
    await showCase("string", async view => {
        const text = pickText()
        const decimals = random.below(2) ? random.below(5) : undefined
        const format = { ...pickUnits(view), decimals }
        await view.showNumber(text, format)
        return { text, ...format }
    })
    await showCase("scaled", async view => {
        const value = random.below(30)
            ? pickValue(random.pick([8, 20, 20, 290]))
            : random.pick([0, NaN, Infinity])
        const format = pickUnits(view)
        await view.showScaled(value, format)
        return { ...exact(value), ...format }
    })
    await showCase("time", async view => {
        const left = random.pick([0, 9, 9.9, 10, 23, 100, 12345])
        const right = random.pick([0, 5, 34, 34, 59.9, 99, 99.5, 100])
        const seconds = random.pick([
            undefined,
            undefined,
            0,
            7,
            56,
            56,
            99.9,
            100,
            -1,
        ])
        const format = { seconds, zeroPad: random.below(4) === 0 }
        await view.showTime(left, right, format)
        return { left, right, ...format }
    })
    await showCase("duration", async view => {
        const seconds = random.below(30)
            ? pickSeconds()
            : random.pick([NaN, Infinity, 1e300])
        await view.showDuration(seconds)
        return exact(seconds)
    })
    for (let j = 0; j < 3; j++) {
        const value = random.below(10)
            ? pickValue(random.pick([4, 10, 25, 290]))
            : pickText()
        const decimals = random.below(2) ? random.below(7) : undefined
        log("format", {
            ...exact(value),
            decimals,
            result: formatNumber(value, { decimals }),
        })
    }
    await sleep(0)
}
restart()
