import { Activity } from "./activity"
import { Blinking } from "./blink"
import { Sender } from "./sender"

// Twenty steps of 0.05 add up to a little over 1.
const LEVEL_TOLERANCE = 1e-6

export function checkBrightness(level: number): number {
    if (typeof level === "number") {
        if (Math.abs(level) <= LEVEL_TOLERANCE) return 0
        if (Math.abs(level - 1) <= LEVEL_TOLERANCE) return 1
        if (level > 0 && level < 1) return level
    }
    throw new RangeError(`brightness must be from 0 to 1, not ${level}`)
}

/** Some neighbouring cells of a part, and perhaps its colon. */
export interface Run {
    readonly part: Part
    readonly first: number
    readonly width: number
    readonly hasColon: boolean
}

/**
 * What one chip, or one line of HDSPs, is to show. Nothing else holds content: displays, fields and
 * joined lines are views of parts.
 *
 * @devsWhenUsed
 */
export class Part {
    readonly cells: Buffer
    isColonLit = false
    brightness: number
    /** Stands for the fade that is under way. */
    fade: object
    /** The texts, scrolls and blinkings that cover some of its cells. */
    activities: Activity[] = []
    /** Undefined if no cell blinks. */
    blinking: Blinking = undefined
    sender: Sender

    /** `points` and `colonAfter` are as in a `Shape`. */
    constructor(
        width: number,
        readonly blank: number,
        readonly points: number,
        readonly colonAfter: number,
        brightness?: number,
    ) {
        this.cells = Buffer.alloc(width)
        this.cells.fillAt(0, width, blank)
        this.brightness = checkBrightness(brightness ?? 1)
    }

    whole(): Run[] {
        const hasColon = this.colonAfter !== undefined
        return [{ part: this, first: 0, width: this.cells.length, hasColon }]
    }

    /** Fills a run with `cells` from `from` on, and with blanks past their end. Returns where the next run starts. */
    paint(run: Run, cells: Buffer, from: number): number {
        const { first, width } = run
        this.cells.fillAt(first, width, this.blank)
        this.cells.blitAt(first, cells, from, width)
        this.sender.wake()
        return from + width
    }
}
