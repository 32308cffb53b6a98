// Rows of seven-segment digits: set side by side, cut and turned over.
import type { Segments, Unread } from "./picture"

export type Digits = Unread<Segments>

const POINT = 0x80
const SEGMENT_G = 0x40
const TURNED_POINT = { none: "none", low: "high", high: "low" } as const

/** Spare outputs belong to one module, so the row has none. */
export function sideBySide(left: Digits, right: Digits): Digits {
    return {
        kind: "segments",
        lit: [...left.lit, ...right.lit],
        points: [...left.points, ...right.points],
        colons: [
            ...left.colons,
            ...right.colons.map(({ after, lit }) => ({
                after: left.lit.length + after,
                lit,
            })),
        ],
        outputs: [],
        brightness: Math.max(left.brightness, right.brightness),
        turned: left.turned && right.turned,
    }
}

/** The digits from `first` up to `end`. A colon goes with the digit before it. */
export function slice(digits: Digits, first: number, end: number): Digits {
    return {
        ...digits,
        lit: digits.lit.slice(first, end),
        points: digits.points.slice(first, end),
        colons: digits.colons
            .filter(({ after }) => (after > first || !first) && after <= end)
            .map(({ after, lit }) => ({ after: after - first, lit })),
    }
}

/** Half a turn: the digits change ends, each bar becomes its opposite, and a point comes before its digit. */
export function turnedOver(upright: Digits): Digits {
    const lit = upright.lit.toReversed()
    const points = upright.points.toReversed()
    return {
        ...upright,
        lit: lit.map(
            (byte, at) =>
                ((byte >> 3) & 7) |
                ((byte & 7) << 3) |
                (byte & SEGMENT_G) |
                ((lit[at + 1] ?? 0) & POINT),
        ),
        points: points.map((_, at) => TURNED_POINT[points[at + 1] ?? "none"]),
        colons: upright.colons
            .toReversed()
            .map(({ after, lit: [upper, lower] }) => ({
                after: lit.length - after,
                lit: [lower, upper],
            })),
        turned: true,
    }
}
