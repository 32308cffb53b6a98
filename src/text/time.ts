import { Align, place, placeAtColon, Shape } from "./fit"
import { numberText } from "./format-number"
import { LARGEST_EXACT } from "./number"

const LARGEST_LEFT = 0x7fffffff

export interface TimeDigits {
    /** 09:05, not 9:05. Default: false. */
    zeroPad?: boolean
    /** A third pair of digits, as in 12:34:56. */
    seconds?: number
}

function twoDigits(value: number): string {
    return `${value < 10 ? "0" : ""}${Math.floor(value)}`
}

function isBelow(value: number, limit: number): boolean {
    return typeof value === "number" && value >= 0 && value < limit
}

function atRightEdge(shape: Shape, text: string): Buffer {
    return place(shape, Buffer.from(text), 0, shape.width, Align.Right)
}

/** The groups with the module's colon between two of them, and `separator` between the others. */
function atColon(shape: Shape, groups: string[], separator: string): Buffer {
    let cells: Buffer = undefined
    for (let split = 1; split < groups.length && !cells; split++)
        cells = placeAtColon(
            shape,
            Buffer.from(groups.slice(0, split).join(separator)),
            Buffer.from(groups.slice(split).join(separator)),
        )
    return cells
}

/** Dots can draw a colon. Segments use the module's own, then points, and last of all nothing. */
function fitGroups(shape: Shape, groups: string[]): Buffer {
    if (shape.font.isDots) return atRightEdge(shape, groups.join(":"))
    if (shape.colonAfter === undefined)
        return (
            atRightEdge(shape, groups.join(".")) ??
            atRightEdge(shape, groups.join(""))
        )
    return (
        atColon(shape, groups, ".") ??
        atRightEdge(shape, groups.join(".")) ??
        atColon(shape, groups, "")
    )
}

/** What `fitText` gives, for a time. Undefined if it is none or does not fit. */
export function fitTime(
    shape: Shape,
    left: number,
    right: number,
    format: TimeDigits,
): Buffer {
    if (!isBelow(left, LARGEST_LEFT + 1) || !isBelow(right, 100))
        return undefined
    const first = format?.zeroPad ? twoDigits(left) : `${Math.floor(left)}`
    const groups = [first, twoDigits(right)]
    const seconds = format?.seconds
    if (seconds !== undefined) {
        if (!isBelow(seconds, 100)) return undefined
        groups.push(twoDigits(seconds))
    }
    return fitGroups(shape, groups)
}

/** The same for a duration: the first that fits of h:mm:ss, m:ss and 1h40. */
export function fitDuration(shape: Shape, duration: number): Buffer {
    const seconds = Math.floor(Math.abs(duration))
    if (!(seconds <= LARGEST_EXACT)) return undefined
    const minutes = Math.floor(seconds / 60)
    const hours = Math.floor(minutes / 60)
    const sign = duration <= -1 ? "-" : ""
    const h = sign + numberText(hours)
    const mm = twoDigits(minutes - hours * 60)
    const ss = twoDigits(seconds - minutes * 60)
    const withHours = hours > 0 ? fitGroups(shape, [h, mm, ss]) : undefined
    return (
        withHours ??
        fitGroups(shape, [sign + numberText(minutes), ss]) ??
        atRightEdge(shape, `${h}h${mm}`)
    )
}
