import { Align, place, placeAtColon, Geometry } from "./fit"
import { numberText } from "./format-number"
import { LARGEST_EXACT } from "./number"

const LARGEST_LEFT = 0x7fffffff

export interface TimeDigits {
    /** 09:05, not 9:05. Default: false. */
    zeroPad?: boolean
    /** A third pair of digits, as in 12:34:56. */
    seconds?: number
    /** Hours of 0 and 12 are 12, and 15 is 3. One over 23 is dashes. Default: false. */
    hour12?: boolean
}

function twoDigits(value: number): string {
    return `${value < 10 ? "0" : ""}${Math.floor(value)}`
}

function isBelow(value: number, limit: number): boolean {
    return typeof value === "number" && value >= 0 && value < limit
}

function atRightEdge(geometry: Geometry, text: string): Buffer {
    return place(geometry, Buffer.from(text), 0, geometry.width, Align.Right)
}

/** The groups with the module's colon between two of them, and `separator` between the others. */
function atColon(
    geometry: Geometry,
    groups: string[],
    separator: string,
): Buffer {
    let cells: Buffer = undefined
    for (let split = 1; split < groups.length && !cells; split++)
        cells = placeAtColon(
            geometry,
            Buffer.from(groups.slice(0, split).join(separator)),
            Buffer.from(groups.slice(split).join(separator)),
        )
    return cells
}

/** Dots can draw a colon. Segments use the module's own, then points, and last of all nothing. */
function fitGroups(geometry: Geometry, groups: string[]): Buffer {
    if (geometry.font.isDots) return atRightEdge(geometry, groups.join(":"))
    if (geometry.colonAfter === undefined)
        return (
            atRightEdge(geometry, groups.join(".")) ??
            atRightEdge(geometry, groups.join(""))
        )
    return (
        atColon(geometry, groups, ".") ??
        atRightEdge(geometry, groups.join(".")) ??
        atColon(geometry, groups, "")
    )
}

/** What `fitText` gives, for a time. Undefined if it is none or does not fit. */
export function fitTime(
    geometry: Geometry,
    left: number,
    right: number,
    format: TimeDigits,
): Buffer {
    if (!isBelow(left, LARGEST_LEFT + 1) || !isBelow(right, 100))
        return undefined
    if (format?.hour12) {
        if (left >= 24) return undefined
        left = Math.floor(left) % 12 || 12
    }
    const first = format?.zeroPad ? twoDigits(left) : `${Math.floor(left)}`
    const groups = [first, twoDigits(right)]
    const seconds = format?.seconds
    if (seconds !== undefined) {
        if (!isBelow(seconds, 100)) return undefined
        groups.push(twoDigits(seconds))
    }
    return fitGroups(geometry, groups)
}

/** The same for a duration: the first that fits of h:mm:ss, m:ss and 1h40. */
export function fitDuration(geometry: Geometry, duration: number): Buffer {
    const seconds = Math.floor(Math.abs(duration))
    if (!(seconds <= LARGEST_EXACT)) return undefined
    const minutes = Math.floor(seconds / 60)
    const hours = Math.floor(minutes / 60)
    const sign = duration <= -1 ? "-" : ""
    const h = sign + numberText(hours)
    const mm = twoDigits(minutes - hours * 60)
    const ss = twoDigits(seconds - minutes * 60)
    const withHours = hours > 0 ? fitGroups(geometry, [h, mm, ss]) : undefined
    return (
        withHours ??
        fitGroups(geometry, [sign + numberText(minutes), ss]) ??
        atRightEdge(geometry, `${h}h${mm}`)
    )
}
