// What a number must read as, by trying every precision on Intl.NumberFormat.

/** A double, or a numeral, which Intl.NumberFormat takes exactly. */
export type Value = number | string

const MOST_DIGITS = 14
const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
const SI_LETTERS = ["p", "n", "μ", "m", "", "k", "M", "G", "T"]
const PRECISIONS = Array.from(
    { length: MOST_DIGITS },
    (_, i) => MOST_DIGITS - i,
)

const formats = new Map<string, Intl.NumberFormat>()

function format(value: Value, options: object) {
    const key = JSON.stringify(options)
    const all = { useGrouping: false, signDisplay: "negative", ...options }
    if (!formats.has(key))
        formats.set(key, new Intl.NumberFormat("en", all as object))
    return formats.get(key)!.format(value as number)
}

const fixed = (value: Value, fewest: number, most = fewest) =>
    format(value, {
        minimumFractionDigits: fewest,
        maximumFractionDigits: most,
    })

const scientific = (value: Value, digits: number) =>
    format(value, {
        notation: "scientific",
        maximumSignificantDigits: digits,
    }).replace("E0", "")

export function isFinite(value: Value) {
    if (typeof value === "string" && !NUMERAL.test(value.trim())) return false
    return Number.isFinite(Number(value))
}

const isExact = (value: Value) =>
    Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER

const mostDecimals = (value: Value) =>
    Math.max(0, MOST_DIGITS - `${Math.floor(Math.abs(Number(value)))}`.length)

/** The text at the right of the cells, unless it is too long or needs a point that they lack. */
function rightAligned(text: string, cells: string) {
    const point = cells.includes("#") ? -1 : text.indexOf(".")
    const free = cells.length - text.length + (point < 0 ? 0 : 1)
    const hasPoint = point < 0 || cells[free + point - 1] === "."
    return free >= 0 && hasPoint ? " ".repeat(free) + text : undefined
}

const firstThatFits = (texts: string[], cells: string) =>
    texts.map(text => rightAligned(text, cells)).find(Boolean)

export function formatted(value: Value, decimals?: number) {
    if (!isFinite(value)) return "--"
    if (!isExact(value)) return scientific(value, MOST_DIGITS)
    const most = mostDecimals(value)
    return decimals === undefined
        ? fixed(value, 0, most)
        : fixed(value, Math.min(decimals, most))
}

export function number(value: Value, cells: string, decimals?: number) {
    const dashes = "-".repeat(cells.length)
    if (!isFinite(value) || !isExact(value)) return dashes
    const most = mostDecimals(value)
    const rising = Array.from({ length: most + 1 }, (_, places) => places)
    const falling = rising.toReversed()
    const fits = (places: number) => rightAligned(fixed(value, places), cells)
    if (decimals !== undefined) {
        const places = [...rising.slice(decimals), ...falling].find(fits)
        return places === undefined ? dashes : fits(places)!
    }
    const places = falling.find(fits)
    if (places === undefined) return dashes
    const texts = rising
        .slice(0, places + 1)
        .map(fewest => fixed(value, fewest, places))
    return firstThatFits(texts, cells)!
}

function withLetter(value: Value, digits: number) {
    const [mantissa, exponent = 0] = scientific(value, digits).split("E")
    const scale = Math.min(Math.max(Math.floor(+exponent / 3), -4), 4)
    const scaled = `${mantissa}e${+exponent - 3 * scale}`
    return (
        format(scaled, { maximumSignificantDigits: digits }) +
        SI_LETTERS[scale + 4]
    )
}

/** With so many digits, trailing zeros too: after one of them a point, and with none. */
function withExponent(value: Value, digits: number) {
    const [, sign, first, rest, exponent] = /^(-?)(\d)\.?(\d*)E?(.*)/.exec(
        scientific(value, digits),
    )!
    const decimals = rest.padEnd(digits - 1, "0")
    return [
        `${sign}${first}${digits > 1 ? "." : ""}${decimals}E${+exponent}`,
        `${sign}${first}${decimals}E${+exponent - decimals.length}`,
    ]
}

/** All that `showScaled` may read as. There is a choice only where some digits lack a point. */
export function scaled(value: Value, cells: string) {
    const plain = number(value, cells)
    if (!isFinite(value) || Number(value) === 0 || /[1-9]/.test(plain))
        return [plain]
    const dashes = "-".repeat(cells.length)
    if (cells.includes("#")) {
        const texts = PRECISIONS.map(digits => withLetter(value, digits))
        return [firstThatFits(texts, cells) ?? dashes]
    }
    const allowed: (string | undefined)[] = []
    for (const digits of PRECISIONS) {
        if (cells.includes("8"))
            allowed.push(
                ...withExponent(value, digits).map(text =>
                    rightAligned(text, cells),
                ),
            )
        const best = rightAligned(scientific(value, digits), cells)
        if (best) return [best, ...allowed.filter(text => text !== undefined)]
    }
    return [dashes, ...allowed.filter(text => text !== undefined)]
}
