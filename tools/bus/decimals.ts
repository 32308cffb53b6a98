// When typed text is a number. Runs in Node and in the bench page.

/** As much of a display's picture as says what fits on it. */
export type Cells =
    | { kind: "segments"; points: string[] }
    | { kind: "matrix"; lit: number[] }
    | { kind: "message"; width: number }

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/
/** As on the board: a double holds 15 digits for certain, and a tie takes one more than is shown. */
const MOST_DIGITS = 14

function widthOf(cells: Cells): number {
    if (cells.kind === "message") return cells.width
    return (cells.kind === "matrix" ? cells.lit : cells.points).length
}

/** Text starts at the left. A point shares the cell before it, if that has one. */
function fitsAsTyped(cells: Cells, decimal: string): boolean {
    const before = decimal.indexOf(".") - 1
    const isShared =
        cells.kind === "segments" && (cells.points[before] ?? "none") !== "none"
    return decimal.length - Number(isShared) <= widthOf(cells)
}

/** What `showNumber` puts on a character screen, which has no command for numbers. */
export function numberAsText(cells: Cells, value: number): string {
    const width = widthOf(cells)
    const size = Math.abs(value)
    if (size <= Number.MAX_SAFE_INTEGER) {
        const most = Math.max(0, MOST_DIGITS - `${Math.floor(size)}`.length)
        for (let decimals = most; decimals >= 0; decimals--) {
            // Unlike toFixed, this rounds the decimal as written: 1.005 is a tie.
            const text = value
                .toLocaleString("en", {
                    useGrouping: false,
                    maximumFractionDigits: decimals,
                })
                .replace(/^-0$/, "0")
            if (text.length <= width) return text.padStart(width)
        }
    }
    return "-".repeat(width)
}

/**
 * A decimal that scrolled would be read as other numbers. So one that does not fit as typed loses
 * its padding and then, if it has a point, becomes a number to be rounded. Other text is kept.
 */
export function fitDecimal(cells: Cells, typed: string): string {
    const decimal = typed.trim()
    const [, sign, whole, fraction] = DECIMAL.exec(decimal) ?? []
    if (sign === undefined || fitsAsTyped(cells, typed.trimEnd())) return typed
    if (fraction === undefined || fitsAsTyped(cells, decimal)) return decimal
    if (cells.kind !== "segments") return numberAsText(cells, Number(decimal))
    // Without its zeros it is a plain decimal, which the board rounds.
    const decimals = `.${fraction}`.replace(/\.?0*$/, "")
    return `${sign === "-" ? sign : ""}${BigInt(whole)}${decimals}`
}
