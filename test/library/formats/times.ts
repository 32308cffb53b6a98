// What a time or a duration must read as, by trying every place for it.

const twoDigits = (value: number | bigint) => `${value}`.padStart(2, "0")

/**
 * The groups from cell `at` on, or undefined if they do not fit there. The mark before group `against`
 * is the module's colon. The others are points or cells, or with `isTight` points or nothing.
 */
function layOut(
    groups: string[],
    shape: string,
    at: number,
    against: number,
    isTight: boolean,
) {
    const cells = shape.replaceAll(":", "")
    let text = " ".repeat(at)
    for (const [index, group] of groups.entries()) {
        if (index === against && at !== shape.indexOf(":")) return undefined
        if (index === against) text += ":"
        else if (index && cells[at - 1] === ".") text += "."
        else if (index && !isTight) {
            text += shape.includes("#") ? ":" : "_"
            at++
        }
        text += group
        at += group.length
    }
    return at <= cells.length ? text + " ".repeat(cells.length - at) : undefined
}

/** All that the groups may read as, if they fit at all. */
function placed(groups: string[], shape: string): string[] {
    const tried = (against: number, isTight: boolean) =>
        [...shape]
            .flatMap(
                (_, at) => layOut(groups, shape, at, against, isTight) ?? [],
            )
            .slice(-1)
    const colons = groups.length > 2 ? [1, 2] : [1]
    const apart = [...colons, -1].flatMap(against => tried(against, false))
    if (apart.length || shape.includes("#")) return apart.slice(0, 1)
    // Side by side, a point that happens to be there may be lit or not.
    return (shape.includes(":") ? colons : [-1])
        .flatMap(against => tried(against, true))
        .slice(0, 1)
        .flatMap(text => [text, text.replaceAll(".", "")])
}

function firstThatFits(choices: string[][], shape: string) {
    const dashes = "-".repeat(shape.replaceAll(":", "").length)
    return choices.find(texts => texts.length) ?? [dashes]
}

export interface Time {
    left: number
    right: number
    seconds?: number
    zeroPad: boolean
}

export function time({ left, right, seconds, zeroPad }: Time, shape: string) {
    const rest = seconds === undefined ? [right] : [right, seconds]
    if (rest.some(value => value < 0 || value >= 100))
        return firstThatFits([], shape)
    const first = `${Math.floor(left)}`.padStart(zeroPad ? 2 : 1, "0")
    const groups = [first, ...rest.map(Math.floor).map(twoDigits)]
    return firstThatFits([placed(groups, shape)], shape)
}

export function duration(seconds: number, shape: string) {
    if (!Number.isFinite(seconds)) return firstThatFits([], shape)
    const total = BigInt(Math.trunc(Math.abs(seconds)))
    const sign = total && seconds < 0 ? "-" : ""
    const hours = `${sign}${total / 3600n}`
    const mm = twoDigits((total / 60n) % 60n)
    const ss = twoDigits(total % 60n)
    const width = shape.replaceAll(":", "").length
    const short = `${hours}h${mm}`.padStart(width)
    return firstThatFits(
        [
            total >= 3600n ? placed([hours, mm, ss], shape) : [],
            placed([`${sign}${total / 60n}`, ss], shape),
            short.length === width ? [short] : [],
        ],
        shape,
    )
}
