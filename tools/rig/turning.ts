import type { Unread, Segments } from "./picture"

/** Far longer than any driver takes to send a frame. */
const LONGEST_UPDATE_US = 100_000
const POINT = 0x80
const SEGMENT_G = 0x40

type Digits = Unread<Segments>

/** Half a turn: the digits change ends, each bar becomes its opposite, and a point comes before its digit. */
function turnedOver(upright: Digits): Digits {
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
        points: points.map((_, at) =>
            points[at + 1] === "low" ? "high" : "none",
        ),
        colons: upright.colons.map(({ after, lit: [upper, lower] }) => ({
            after: lit.length - after,
            lit: [lower, upper],
        })),
        turned: true,
    }
}

/** Which way up a module stands. */
export class Turning {
    private next?: { isTurned: boolean; from: string; dueUs: number }

    constructor(private isTurned = false) {}

    /** The module turns when its LEDs next change, so that nobody sees the old content upside down. */
    begin(isTurned: boolean, upright: Digits, nowUs: number): void {
        this.settle(upright, nowUs)
        this.next = {
            isTurned,
            from: `${upright.lit}`,
            dueUs: nowUs + LONGEST_UPDATE_US,
        }
    }

    cancel(): void {
        this.next = undefined
    }

    /** The digits as they look to someone who has turned the module. */
    seen(upright: Digits, nowUs: number): Digits {
        this.settle(upright, nowUs)
        return this.isTurned ? turnedOver(upright) : upright
    }

    private settle({ lit }: Digits, nowUs: number): void {
        const { next } = this
        if (!next || (next.from === `${lit}` && nowUs < next.dueUs)) return
        this.isTurned = next.isTurned
        this.next = undefined
    }
}
