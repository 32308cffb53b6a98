// Lays out seeded random numbers on the VM and logs them, for number-properties.test.ts to judge.
import { restart, sleep } from "@devicescript/core"
import { layoutNumber } from "../../src/text/number"
import { Random } from "../vm/support/random"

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

const bits = Buffer.alloc(8)
for (let i = 0; i < CASES; i++) {
    const point = random.pick([0, 1, 1, 2])
    const width = point === 2 ? random.pick([8, 8, 16]) : 1 + random.below(6)
    const value = pickValue(width)
    const decimals = random.below(2) ? random.below(width + 1) : undefined
    const zeroPad = random.below(4) === 0
    const radix = random.below(8) ? undefined : 2 + random.below(15)
    const cells = Buffer.alloc(width)
    layoutNumber(
        cells,
        point === 2 ? ASCII : ASCII.slice(0, 18),
        point && -1,
        value,
        { decimals, zeroPad, radix },
    )
    bits.setAt(0, "f64", value)
    const fields = [
        bits.toString("hex"),
        cells.toString("hex"),
        point,
        decimals ?? null,
        zeroPad,
        radix ?? null,
    ]
    console.log("case " + JSON.stringify(fields))
    await sleep(0)
}
restart()
