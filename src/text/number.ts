import { checkInteger } from "../checks"

export interface NumberFormat {
    /** Exactly this many, or as many as fit. Default: as many as fit, less trailing zeros. */
    decimals?: number
    /** Fills the cells on the left with zeros. Default: false. */
    zeroPad?: boolean
    /** 2 to 16. Any but 10 rounds to an integer. Default: 10. */
    radix?: number
    /** Text at the left edge. */
    prefix?: string
    /** Text at the right edge, such as a unit. */
    suffix?: string
}

// A font's numerals are the sixteen digits and then these.
export const MINUS = 16
export const BLANK = 17
export const POINT = 18

const POINT_IN_CELL = 0x80
// A double holds 15 decimal digits for certain, and a tie takes one more than is shown.
const MOST_DIGITS = 14
const LARGEST_EXACT = 9007199254740991
const LARGEST_INT32 = 0x7fffffff

/** `size` without its point, after rounding half up to `decimals`. */
function roundedDigits(size: number, decimals: number): number {
    const scale = 10 ** decimals
    const digits = Math.floor(size * scale)
    // The quotient is the double nearest to the written tie, so 1.005 counts as one.
    return size >= (digits + 0.5) / scale && size !== digits
        ? digits + 1
        : digits
}

function floorDivide(dividend: number, divisor: number): number {
    return Math.floor(dividend / divisor)
}

/** Writes `digits` and their point from the right. Returns the first cell used, or -1 if they do not fit. */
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
    while (digits > 0 || at > units) {
        if (!at) return -1
        const higher = divide(digits, radix)
        cells[--at] = numerals[digits - higher * radix]
        digits = higher
    }
    if (!decimals) return at
    if (!numerals[POINT]) cells[units] |= POINT_IN_CELL
    else if (at--) {
        cells.rotate(1, at, units + 1)
        cells[units] = numerals[POINT]
    }
    return at
}

/** Fills `cells` with `value`, right-aligned, or with dashes if it cannot be shown truly. */
export function layoutNumber(
    cells: Buffer,
    numerals: Buffer,
    points: number,
    value: number,
    format: NumberFormat,
): void {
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
    const last = cells.length - 1
    const size = typeof value === "number" ? Math.abs(value) : NaN
    const isWhole = size === (size | 0)

    // The most decimals that the whole part leaves room for.
    let most = 0
    if (radix === 10 && (wanted ?? !isWhole)) {
        most = numerals[POINT] ? last - 1 : last
        if (value <= -1) most--
        if (most >= MOST_DIGITS) most = MOST_DIGITS - 1
        for (let limit = 10; most > 0 && size >= limit; limit *= 10) most--
        if (wanted !== undefined && wanted < most) most = wanted
        if (most < 0) most = 0
    }

    // Rounding can still add a digit, so try fewer until the number fits.
    for (; most >= 0 && (isWhole || size <= LARGEST_EXACT); most--) {
        if (most && !((points >> (last - most)) & 1)) continue
        let decimals = most
        let digits = isWhole && !most ? size : roundedDigits(size, most)
        // Trailing zeros go, as far as a cell with a point allows.
        if (wanted === undefined)
            for (let fewer = most, rest = digits; fewer--;) {
                rest /= 10
                if (rest !== Math.floor(rest)) break
                if (fewer && !((points >> (last - fewer)) & 1)) continue
                decimals = fewer
                digits = rest
            }
        const signCells = value < 0 && digits > 0 ? 1 : 0
        const at = writeDigits(cells, numerals, digits, radix, decimals)
        if (at < signCells) continue
        if (at) cells.fillAt(0, at, numerals[zeroPad ? 0 : BLANK])
        if (signCells) cells[zeroPad ? 0 : at - 1] = numerals[MINUS]
        return
    }
    cells.fillAt(0, last + 1, numerals[MINUS])
}
