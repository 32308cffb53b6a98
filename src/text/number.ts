import { checkInteger } from "../checks"

/** What stands beside a number. */
export interface Affixes {
    /** Text at the left edge. */
    prefix?: string
    /** Text at the right edge, such as a unit. */
    suffix?: string
}

export interface NumberFormat extends Affixes {
    /** Exactly this many, or the nearest that fit. Default: as many as fit, less trailing zeros. */
    decimals?: number
    /** Fills the cells on the left with zeros. Default: false. */
    zeroPad?: boolean
    /** 2 to 16. Any but 10 rounds to an integer. Default: 10. */
    radix?: number
}

// A font's numerals are the sixteen digits and then these.
export const MINUS = 16
export const BLANK = 17
export const POINT = 18

/** Segments A to G are bits 0 to 6. */
export const POINT_IN_CELL = 0x80
// A double holds 15 decimal digits for certain, and a tie takes one more than is shown.
export const MOST_DIGITS = 14
export const LARGEST_EXACT = 9007199254740991
const LARGEST_INT32 = 0x7fffffff

/** `size` without its point, after rounding half up to `decimals`. */
function roundedDigits(size: number, decimals: number): number {
    const scale = 10 ** decimals
    const digits = Math.floor(size * scale)
    if (digits === size) return digits
    // The quotient is the double nearest to the written tie, so 1.005 counts as one.
    return size >= (digits + 0.5) / scale ? digits + 1 : digits
}

function floorDivide(dividend: number, divisor: number): number {
    return Math.floor(dividend / divisor)
}

/** Writes `digits`, which must fit, from the right with their point. Returns the first cell used. */
function writeDigits(
    cells: Buffer,
    numerals: Buffer,
    digits: number,
    radix: number,
    decimals: number,
): number {
    // The built-in is much faster, but takes 32 bits only.
    const divide = digits > LARGEST_INT32 ? floorDivide : Math.idiv
    let at = cells.length
    const units = at - 1 - decimals
    while (at > units || digits > 0) {
        const higher = divide(digits, radix)
        at--
        cells[at] = numerals[digits - higher * radix]
        digits = higher
    }
    if (!decimals) return at
    if (numerals[POINT]) {
        cells.rotate(1, --at, units + 1)
        cells[units] = numerals[POINT]
    } else cells[units] |= POINT_IN_CELL
    return at
}

/**
 * Fills `cells` with `value`, right-aligned, or with dashes if it cannot be shown truly. Returns
 * whether they have a digit other than 0.
 */
export function layoutNumber(
    cells: Buffer,
    numerals: Buffer,
    points: number,
    value: number,
    format: NumberFormat,
): boolean {
    let wanted: number
    let radix = 10
    let zeroPad = false
    if (format) {
        wanted = format.decimals
        if (wanted !== undefined) checkInteger("decimals", wanted, 0, 100)
        if (format.radix !== undefined)
            radix = checkInteger("radix", format.radix, 2, 16)
        zeroPad = format.zeroPad
    }
    const width = cells.length
    const last = width - 1
    const size = typeof value === "number" ? Math.abs(value) : NaN

    // A whole number needs no point, which is as if the last cell had one.
    points |= 1 << last

    // The most decimals that the sign and the whole part leave room for.
    let most = 0
    const hasDecimals = wanted === undefined ? size !== (size | 0) : wanted > 0
    if (radix === 10 && hasDecimals) {
        most = value <= -1 ? last - 1 : last
        if (most >= MOST_DIGITS) most = MOST_DIGITS - 1
        for (let limit = 10; most > 0; limit *= 10, most--)
            if (size < limit) break
        // As many as are wanted, or the fewest more for which a cell has the point.
        for (let enough = wanted ?? most; enough < most; enough++)
            if ((points >> (last - enough)) & 1) most = enough
        if (most < 0) most = 0
    }
    if (!(size <= LARGEST_EXACT)) most = -1

    // A carry or the point can need another cell, so try fewer until the number fits.
    for (; most >= 0; most--) {
        if (!((points >> (last - most)) & 1)) continue
        let decimals = most
        let digits = roundedDigits(size, most)

        // Trailing zeros go, as far as a cell with a point allows.
        if (wanted === undefined)
            for (let fewer = most - 1, rest = digits; fewer >= 0; fewer--) {
                rest /= 10
                if (rest !== Math.floor(rest)) break
                if (!((points >> (last - fewer)) & 1)) continue
                decimals = fewer
                digits = rest
            }

        const hasSign = value < 0 && digits > 0
        let room = hasSign ? last : width
        if (numerals[POINT] && decimals) room--
        if (decimals >= room || digits >= radix ** room) continue

        const at = writeDigits(cells, numerals, digits, radix, decimals)
        if (at) cells.fillAt(0, at, numerals[zeroPad ? 0 : BLANK])
        if (hasSign) cells[zeroPad ? 0 : at - 1] = numerals[MINUS]
        return digits > 0
    }
    cells.fillAt(0, width, numerals[MINUS])
    return false
}
