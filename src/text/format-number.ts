import { checkInteger } from "../checks"
import { ALL_POINTS, SPACE } from "./font"
import { LARGEST_EXACT, layoutNumber, MOST_DIGITS } from "./number"
import { toNumber } from "./reading"

export const NUMERAL_CHARACTERS = "0123456789ABCDEF- ."
// A sign and sixteen digits, or fourteen and a point.
const LONGEST_NUMBER = 17

/** A size in a few digits: `digits` has no trailing zeros, and its first counts 10 ** `exponent`. */
export interface Rounded {
    digits: string
    exponent: number
}

/** A number up to `LARGEST_EXACT` as a display writes it. The runtime's own text has only six digits. */
export function numberText(value: number, decimals?: number): string {
    const cells = Buffer.alloc(LONGEST_NUMBER)
    const numerals = Buffer.from(NUMERAL_CHARACTERS)
    layoutNumber(cells, numerals, ALL_POINTS, value, { decimals })
    let first = 0
    while (cells[first] === SPACE) first++
    return cells.toString().slice(first)
}

/** The double nearest to that decimal. Multiplying by a power of ten can miss it. */
function decimal(digits: string, exponent: number): number {
    return +`${digits}e${exponent}`
}

/** Rounds a size above 0 to `count` significant digits: half up, on the decimal as written. */
export function roundToDigits(size: number, count: number): Rounded {
    // The logarithm can be a little off at a power of ten.
    let exponent = Math.round(Math.log(size) / Math.log(10))
    if (size < decimal("1", exponent)) exponent--
    const below = Math.floor(
        (size / decimal("1", exponent)) * 10 ** (count - 1),
    )
    const tie = decimal(`${numberText(below)}5`, exponent - count)
    const digits = numberText(size >= tie ? below + 1 : below)
    if (digits.length > count) exponent++
    let end = digits.length
    while (digits[end - 1] === "0") end--
    return { digits: digits.slice(0, end), exponent }
}

/** Such as 1.2E4. */
export function withExponent(rounded: Rounded): string {
    const { digits, exponent } = rounded
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : ""
    return `${digits[0]}${fraction}E${exponent}`
}

/**
 * A number as text, rounded as `showNumber` rounds. Without `decimals` it has up to 14 digits, less
 * trailing zeros. What is no finite number gives "--".
 */
export function formatNumber(
    value: number | string,
    format?: { decimals?: number },
): string {
    const decimals = format?.decimals
    if (decimals !== undefined) checkInteger("decimals", decimals, 0, 100)
    const number = toNumber(value)
    const size = Math.abs(number)
    if (size <= LARGEST_EXACT) return numberText(number, decimals)
    if (!(size < Infinity)) return "--"
    const sign = number < 0 ? "-" : ""
    return sign + withExponent(roundToDigits(size, MOST_DIGITS))
}
