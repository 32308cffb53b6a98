import { ALL_POINTS, Font } from "./font"
import {
    NUMERAL_CHARACTERS,
    Rounded,
    roundToDigits,
    withExponent,
} from "./format-number"
import {
    BLANK,
    layoutNumber,
    MINUS,
    MOST_DIGITS,
    POINT_IN_CELL,
} from "./number"

const SI_LETTERS = "pnμm kMGT"
const MOST_THOUSANDS = 4
// Below this, a double has too few digits to be shown truly.
const SMALLEST = 1e-307

/** Such as 12.3k. Beyond the letters it takes zeros, and gives up at `most` of them. */
function withLetter(rounded: Rounded, most: number): string {
    const thousands = Math.max(
        -MOST_THOUSANDS,
        Math.min(Math.floor(rounded.exponent / 3), MOST_THOUSANDS),
    )
    let { digits } = rounded
    let whole = rounded.exponent - 3 * thousands + 1
    if (Math.abs(whole) > most) return undefined
    for (; whole < 1; whole++) digits = `0${digits}`
    while (digits.length < whole) digits += "0"
    const fraction = digits.length > whole ? `.${digits.slice(whole)}` : ""
    const letter = thousands ? SI_LETTERS[thousands + MOST_THOUSANDS] : ""
    return digits.slice(0, whole) + fraction + letter
}

/** The ways to write it, the best first. On segments k and M cannot be read. */
function formsOf(
    rounded: Rounded,
    font: Font,
    points: number,
    width: number,
): string[] {
    if (font.isDots) return [withLetter(rounded, width)]
    const forms = [withExponent(rounded)]
    const { digits, exponent } = rounded
    if (points !== ALL_POINTS)
        forms.push(`${digits}E${exponent + 1 - digits.length}`)
    return forms
}

/** Writes `text` from the right, and returns whether it fits and has found a cell for its point. */
function write(
    cells: Buffer,
    font: Font,
    points: number,
    text: string,
): boolean {
    const { numerals } = font
    cells.fillAt(0, cells.length, numerals[BLANK])
    let at = cells.length
    for (let i = text.length - 1; i >= 0; i--) {
        const character = text[i]
        if (character === "." && !font.isDots) continue
        if (--at < 0) return false
        const letter =
            character === "μ" ? font.glyphOf(character) : text.charCodeAt(i)
        cells[at] = numerals[NUMERAL_CHARACTERS.indexOf(character)] ?? letter
        if (text[i + 1] === "." && !font.isDots) {
            if (!((points >> at) & 1)) return false
            cells[at] |= POINT_IN_CELL
        }
    }
    return true
}

/** As `layoutNumber`, but what would be dashes or a false 0 gets the digits that fit, and a scale. */
export function layoutScaled(
    cells: Buffer,
    font: Font,
    points: number,
    value: number,
): void {
    const width = cells.length
    const size = Math.abs(value)
    if (layoutNumber(cells, font.numerals, points, value, undefined)) return
    if (!(size > 0 && size < Infinity)) return
    const sign = value < 0 ? "-" : ""
    const most = size < SMALLEST ? 0 : Math.min(width - 1, MOST_DIGITS)
    for (let count = most; count > 0; count--)
        for (const form of formsOf(
            roundToDigits(size, count),
            font,
            points,
            width,
        ))
            if (form && write(cells, font, points, sign + form)) return
    cells.fillAt(0, width, font.numerals[MINUS])
}
