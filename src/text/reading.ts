import { checkInteger } from "../checks"
import { movableCells, roomOf, Geometry } from "./fit"
import { checkText, simpleGlyphs, TextCursor, WRITE_BUDGET } from "./fold"
import { Affixes } from "./number"

const LONGEST_NUMBER = 256
const WHITE_SPACE = " \t\n\v\f\r\u00a0\u202f\ufeff"
const DIGITS = "0123456789"

/** The index after the run of `characters` at `at`, or after `most` of them. */
function skip(
    text: string,
    at: number,
    characters: string,
    most = LONGEST_NUMBER,
): number {
    const end = Math.min(at + most, text.length)
    while (at < end && characters.indexOf(text[at]) >= 0) at++
    return at
}

/** A number as it is, and a string if it is one decimal number in white space. Anything else is NaN. */
export function toNumber(value: number | string): number {
    if (typeof value === "number") return value
    if (typeof value !== "string" || value.length > LONGEST_NUMBER) return NaN
    const start = skip(value, 0, WHITE_SPACE)
    let end = skip(value, skip(value, start, "+-", 1), DIGITS)
    end = skip(value, skip(value, end, ".", 1), DIGITS)
    if (value[end] === "e" || value[end] === "E") {
        const exponent = skip(value, end + 1, "+-", 1)
        end = skip(value, exponent, DIGITS)
        if (end === exponent) return NaN
    }
    if (skip(value, end, WHITE_SPACE) < value.length) return NaN
    // The runtime gives NaN where there is no digit, but would take "12abc" for 12.
    return +value.slice(start, end)
}

function affixGlyphs(geometry: Geometry, text: string): Buffer {
    // The two share the budget of one write.
    checkText(text, WRITE_BUDGET >> 1)
    const room = roomOf(geometry)
    const simple = text.length <= room && simpleGlyphs(text, geometry.font)
    if (simple) return simple
    const cursor = new TextCursor(text, geometry.font, room)
    cursor.budget -= WRITE_BUDGET >> 1
    const glyphs = cursor.fold()
    if (cursor.budget <= 0 && cursor.next < cursor.end)
        throw new RangeError("prefix or suffix is too long")
    return glyphs
}

/**
 * The cells for a number between its prefix and its suffix. `layOut` fills the number's own, and is
 * told which of them have a point. Throws if there are none.
 */
export function fitReading(
    geometry: Geometry,
    affixes: Affixes,
    layOut: (cells: Buffer, points: number) => void,
): Buffer {
    const { width, font, points } = geometry
    const prefix = affixes?.prefix ?? ""
    const suffix = affixes?.suffix ?? ""
    let left = hex``
    let right = hex``
    if (prefix !== "")
        left = font.cellsFor(affixGlyphs(geometry, prefix), points)
    if (suffix !== "")
        right = movableCells(geometry, affixGlyphs(geometry, suffix))
    const taken = checkInteger(
        "the width of prefix and suffix",
        left.length + right.length,
        0,
        width - 1,
    )
    const number = Buffer.alloc(width - taken)
    layOut(number, points >> left.length)
    const cells = Buffer.alloc(width)
    cells.blitAt(0, left, 0, width)
    cells.blitAt(left.length, number, 0, width)
    cells.blitAt(width - right.length, right, 0, width)
    return cells
}
