import assert from "node:assert/strict"
import { test } from "node:test"
import { fitDecimal, numberAsText, type Cells } from "../../tools/bus/decimals"
import { number } from "../library/formats/numbers"

/** A `.` for each digit with a point, and an `8` for each without. */
const digits = (shape: string): Cells => ({
    kind: "segments",
    points: [...shape].map(digit => (digit === "." ? "low" : "none")),
})
const screen = (width: number): Cells => ({ kind: "message", width })

test("text that fits as typed, or is no decimal, is kept", () => {
    for (const typed of [
        ...["1.50", "007", "-0.0", ".50", "100.", "+1.0", " 1.0", "1.50  "],
        ...["0007", "1.2.30", "12.50V", "1.50e10", "12,500", "....", "-.", ""],
    ])
        assert.equal(fitDecimal(digits("..."), typed), typed)
    assert.equal(fitDecimal(screen(8), "1234.500"), "1234.500")
})

test("a decimal that does not fit becomes a plain one, for the board to round", () => {
    for (const [shape, typed, sent] of [
        ["...", "12.50", "12.5"],
        ["...", "100.0", "100"],
        ["...", "-1.50", "-1.5"],
        ["...", "+01.00", "1"],
        ["...", "-.0500", "-0.05"],
        ["...", "0.000", "0"],
        ["...", "1000.", "1000"],
        ["...", " 12.50", "12.5"],
        ["88", "1.0", "1"],
        ["8.8", "1.50", "1.5"],
    ])
        assert.equal(fitDecimal(digits(shape), typed), sent)
})

test("padding alone makes no number scroll", () => {
    assert.equal(fitDecimal(digits("..."), "  1.50"), "1.50")
    assert.equal(fitDecimal(digits("..."), "     42"), "42")
})

test("on a character screen it is rounded here", () => {
    for (const [typed, sent] of [
        ["3.14159265", "3.141593"],
        ["12.5000000", "    12.5"],
        ["-0.00000001", "       0"],
        ["99999999.5", "--------"],
    ])
        assert.equal(fitDecimal(screen(8), typed), sent)
})

test("and as the library's own reference has it", () => {
    const values = [NaN, Infinity, -0, 1.0000005, 2 ** 53, 2 ** 53 - 1]
    for (let power = -9; power < 17; power++)
        for (const size of [1, -1.005, Math.PI, -9.9999995, 9.9999999999])
            values.push(size * 10 ** power)
    for (const width of [8, 16, 32])
        for (const value of values)
            assert.equal(
                numberAsText(screen(width), value),
                number(value, "#".repeat(width)),
            )
})
