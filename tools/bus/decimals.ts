// When typed text is a number. Runs in Node and in the bench page.

/** As much of a display's picture as says what fits on it. */
export type Cells =
    | { kind: "segments"; points: string[] }
    | { kind: "matrix"; lit: number[] }
    | { kind: "message"; width: number }

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/
/** As on the board: a double holds 15 digits for certain, and a tie takes one more than is shown. */
const MOST_DIGITS = 14

export function widthOf(cells: Cells): number {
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

/** Unlike toFixed, this rounds the decimal as written, so that 1.005 is a tie. */
function rounded(value: number, places: number): string {
    const format = { useGrouping: false, maximumFractionDigits: places }
    return value.toLocaleString("en", format).replace(/^-0$/, "0")
}

/** The number as `showNumber` has it, for a service that takes only text. */
export function numberAsText(cells: Cells, value: number): string {
    const width = widthOf(cells)
    const size = Math.abs(value)
    if (size <= Number.MAX_SAFE_INTEGER) {
        const most = Math.max(0, MOST_DIGITS - `${Math.floor(size)}`.length)
        for (let places = Math.min(most, width); places >= 0; places--) {
            const text = rounded(value, places)
            const hasSharedCell =
                cells.kind === "segments" && text.includes(".")
            const padded = text.padStart(width + Number(hasSharedCell))
            if (fitsAsTyped(cells, padded)) return padded
        }
    }
    return "-".repeat(width)
}

/**
 * A decimal that scrolled would be read as other numbers. So one that does not fit as typed loses
 * its padding and then, if it has a point, becomes a number. Other text is kept. A display with
 * digits gets a plain decimal to round for itself, unless it is to go `asText`.
 */
export function fitDecimal(
    cells: Cells,
    typed: string,
    asText = cells.kind !== "segments",
): string {
    const decimal = typed.trim()
    const [, sign, whole, fraction] = DECIMAL.exec(decimal) ?? []
    if (sign === undefined || fitsAsTyped(cells, typed.trimEnd())) return typed
    if (fraction === undefined || fitsAsTyped(cells, decimal)) return decimal
    if (asText) return numberAsText(cells, Number(decimal))
    const decimals = `.${fraction}`.replace(/\.?0*$/, "")
    return `${sign === "-" ? sign : ""}${BigInt(whole)}${decimals}`
}
