// Lays out seeded random numbers on the VM and logs them, for number-properties.test.ts to judge.
import { restart, sleep } from "@devicescript/core"
import { Display, joinDisplays } from "../../src"
import { layoutNumber } from "../../src/text/number"
import { Random } from "../vm/support/random"
import { HdspRig, tm1652Rig } from "../vm/support/rigs"

const CASES = 4000
// "0123456789ABCDEF- ."
const ASCII = hex`30 31 32 33 34 35 36 37 38 39 41 42 43 44 45 46 2d 20 2e`
const random = new Random(20261220)

function powerOfTen(exponent: number) {
    let power = 1
    while (exponent-- > 0) power *= 10
    return power
}

/** Mostly what breaks drivers: ties, runs of nines, and the doubles next to them. */
function pickValue(width: number) {
    const length = 1 + random.below(Math.min(width + 1, 14))
    let digits = 0
    const nines = random.below(4) === 0
    for (let i = 0; i < length; i++)
        digits = digits * 10 + (nines ? 9 : random.below(10))
    if (random.below(2)) digits = digits * 10 + 5
    let value = digits / powerOfTen(random.below(length + 4))
    const nudge = random.below(8)
    if (nudge === 0) value -= value * 1.2e-16
    if (nudge === 1) value += value * 1.2e-16
    if (nudge === 2) value /= 7
    return random.below(3) ? value : -value
}

function pickFormat(width: number) {
    return {
        decimals: random.below(2) ? random.below(width + 1) : undefined,
        zeroPad: random.below(4) === 0,
        radix: random.below(8) ? undefined : 2 + random.below(15),
    }
}

function log(kind: string, value: number, cells: Buffer, details: object) {
    const bits = Buffer.alloc(8)
    bits.setAt(0, "f64", value)
    const fields = [bits.toString("hex"), cells.toString("hex"), details]
    console.log(`${kind} ${JSON.stringify(fields)}`)
}

// The layout alone. `points` has a mark for each cell that has one; without it, the point takes a cell.
const IN_CELL = ASCII.slice(0, 18)
for (let i = 0; i < CASES; i++) {
    const mask = random.pick([0, -1, -1, undefined])
    const isOwnCell = mask === undefined
    const width = isOwnCell ? random.pick([8, 8, 16]) : 1 + random.below(6)
    const value = pickValue(width)
    const format = pickFormat(width)
    const cells = Buffer.alloc(width)
    layoutNumber(cells, isOwnCell ? ASCII : IN_CELL, mask ?? -1, value, format)
    const points = isOwnCell ? undefined : mask ? "......" : ""
    log("layout", value, cells, { ...format, points })
    await sleep(0)
}

/** Numbers with units, in any field of a display or all of it, as the chip models light them. */
async function readings(
    kind: string,
    count: number,
    display: Display,
    points: string,
    lit: () => number[],
) {
    for (let i = 0; i < count; i++) {
        const isField = random.below(3) > 0
        const at = isField ? random.below(display.width - 1) : 0
        const width = isField
            ? 2 + random.below(display.width - at - 1)
            : display.width
        const prefix = random.pick([undefined, undefined, "P"])
        const suffix =
            width > 3 ? random.pick([undefined, "H", "LH"]) : undefined
        const value = pickValue(width - 1)
        const format = { ...pickFormat(width), prefix, suffix }
        await (isField ? display.field(at, width) : display).showNumber(
            value,
            format,
        )
        const cells = Buffer.from(lit()).slice(at, at + width)
        log(kind, value, cells, {
            ...format,
            points: points?.slice(at, at + width),
        })
    }
}

const modules = [
    await tm1652Rig({ digits: 3 }),
    await tm1652Rig({ points: [2] }),
    await tm1652Rig({ digits: 2, points: false }),
    await tm1652Rig({ digits: 3 }),
]
const joined = await joinDisplays(modules.map(module => module.display))
await readings("segments", 400, joined, "... .    ...", () => {
    const lit: number[] = []
    for (const module of modules)
        for (const cell of module.model.lit()) lit.push(cell)
    return lit
})
const hdsp = new HdspRig()
await readings("dots", 100, await hdsp.start(), undefined, () =>
    hdsp.chips[0].characters(),
)
restart()
