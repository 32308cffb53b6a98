/** The sheet's heaviest ROM characters have this many dots. The chip cannot tell how many one has. */
export const ROM_DOTS = 20
/** Lit dots that one HDSP-253x bears at full brightness. */
export const RATED_DOTS = 160
export const DARK = 7

// By the brightness bits of the control word.
const PERCENT = hex`64 50 35 28 1b 14 0d`

/** The brightness bits nearest to `level`, 0 to 1. */
export function brightnessBits(level: number): number {
    if (level === 0) return DARK
    let bits = 0
    while (bits < DARK - 1 && level * 200 < PERCENT[bits] + PERCENT[bits + 1])
        bits++
    return bits
}

/** `bits`, or the brightest dimmer setting at which `dots` stay within the rating. */
export function coolEnough(bits: number, dots: number): number {
    while (bits < DARK && dots * PERCENT[bits] > RATED_DOTS * 100) bits++
    return bits
}

/** How many dots are lit in `rows` or, if given, in the same rows of `other`, from `otherAt`. */
export function countDots(
    rows: Buffer,
    other?: Buffer,
    otherAt?: number,
): number {
    const dotsInRow = hex`00 01 01 02 01 02 02 03 01 02 02 03 02 03 03 04 01 02 02 03 02 03 03 04 02 03 03 04 03 04 04 05`
    let dots = 0
    for (let i = 0; i < rows.length; i++) {
        const row = other ? other[otherAt + i] : 0
        // A row that is not known counts as dark.
        dots += dotsInRow[rows[i] | row] ?? dotsInRow[rows[i]]
    }
    return dots
}
