import { millis } from "@devicescript/core"
import { Align, fitText, Shape } from "../text/fit"
import { BLANK, POINT } from "../text/number"
import { POINT_SEGMENT } from "../text/segments"
import { FieldWork } from "./field"
import { Line } from "./line"

const PHASE_MS = 500
const LARGEST_LEFT = 0x7fffffff

function wholeDigits(value: number, padded: boolean): string {
    return `${padded && value < 10 ? "0" : ""}${Math.floor(value)}`
}

/** What `fitText` gives for a time, or undefined if it is none or does not fit. */
export async function fitTime(
    shape: Shape,
    left: number,
    right: number,
    zeroPad: boolean,
): Promise<Buffer> {
    if (typeof left !== "number" || !(left >= 0 && left <= LARGEST_LEFT))
        return undefined
    if (typeof right !== "number" || !(right >= 0 && right < 100))
        return undefined
    const before = wholeDigits(left, zeroPad)
    const after = wholeDigits(right, true)
    // Dots can draw a colon. Segments have one only where the module does.
    const hasColon =
        shape.font.numerals[POINT] ||
        (before.length <= shape.colonAfter &&
            shape.colonAfter + 2 <= shape.width)
    const time = before + (hasColon ? ":" : ".") + after
    return await fitText(shape, Buffer.from(time), Align.Right)
}

/** Blinks whatever stands for the colon in the time that a line has just been given. */
export class BlinkingColon implements FieldWork {
    /** The cell that shows it, with a width of 1. A real colon is before this cell, and has no width. */
    readonly at: number
    readonly width: number
    private lit: number
    private dark: number
    private timer: number

    /** `since` is the start of a lit phase. It is undefined once the blinking has stopped. */
    constructor(
        private line: Line,
        public since: number,
    ) {
        const { cells, colon } = line
        const blank = line.font.numerals[BLANK]
        let end = line.width
        while (end > 3 && cells[end - 1] === blank) end--
        this.at = colon ? line.colonAfter : end - 3
        this.width = colon ? 0 : 1
        this.lit = cells[this.at]
        this.dark = this.lit & POINT_SEGMENT ? this.lit & ~POINT_SEGMENT : blank
        this.follow()
    }

    stop(): void {
        if (this.since === undefined) return
        clearTimeout(this.timer)
        this.since = undefined
        if (!this.width) this.line.colon = true
    }

    giveWay(): void {
        if (this.since !== undefined) this.show(true)
        this.stop()
    }

    private show(isLit: boolean): void {
        if (this.width) this.line.cells[this.at] = isLit ? this.lit : this.dark
        else this.line.colon = isLit
    }

    /** Shows the phase that is due, and sets a timer for the next. */
    private follow(): void {
        const phase = Math.floor((millis() - this.since) / PHASE_MS)
        this.show(!(phase & 1))
        const next = this.since + (phase + 1) * PHASE_MS
        this.timer = setTimeout(this.tick, next - millis())
    }

    private async tick(): Promise<void> {
        if (this.since === undefined) return
        this.follow()
        await this.line.flusher.flush()
    }
}
