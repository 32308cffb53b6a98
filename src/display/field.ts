import { ALL_POINTS } from "../text/font"
import { BLANK } from "../text/number"
import { Activity, Line } from "./line"
import { Ticker } from "./ticker"

export const BLINK_PHASE_MS = 250

/** An activity that keeps to some cells, so that fields can be written beside it. */
export interface FieldWork extends Activity {
    readonly at: number
    readonly width: number
    /** Stops, leaving its cells lit, because a field needs some of them. */
    giveWay(): void
}

/**
 * A display's activity once fields write to it: all that goes on side by side.
 *
 * @devsWhenUsed
 */
class SideBySide implements Activity {
    works: FieldWork[] = []

    stop(): void {
        for (const work of this.works) work.stop()
    }

    async redraw(): Promise<void> {
        for (const work of this.works)
            if (work instanceof DisplayField && work.text !== undefined) {
                await work.redraw()
                await work.update()
            }
    }
}

/**
 * Some cells of a display. It has its own copy of them, and sending paints that into the display's.
 * The display knows of it only while it scrolls or blinks, so fields can be made at will.
 *
 * @devsWhenUsed
 */
class DisplayField extends Line implements FieldWork {
    private blinking: Ticker = undefined
    private blinkedOff = false

    constructor(
        private display: Line,
        readonly at: number,
        width: number,
    ) {
        // A colon between two of its cells is the field's: left lit, it would split a number.
        super(
            width,
            display.font,
            (display.points >> at) | (ALL_POINTS << width),
            display.colonAfter > at && display.colonAfter < at + width
                ? display.colonAfter - at
                : undefined,
            display.scrollMs,
        )
        this.flusher = this
    }

    async setBlink(on: boolean): Promise<void> {
        const { display } = this
        if (!!on !== !!this.blinking) {
            if (!on) this.stopBlinking()
            else {
                this.blinking = new Ticker(this.blink, BLINK_PHASE_MS)
                this.claimCells()
                // What is there blinks, whoever wrote it.
                this.cells.blitAt(0, display.cells, this.at, this.width)
                if (this.colon !== undefined) this.colon = display.colon
            }
            this.paint()
        }
        await display.flusher.update()
    }

    async update(): Promise<void> {
        // The whole display can be written while a field's long text is laid out.
        if (this.written < this.display.written) this.takeOver(this.written)
        else {
            this.claimCells()
            this.paint()
        }
        await this.display.flusher.update()
    }

    async flush(): Promise<void> {
        this.paint()
        await this.display.flusher.flush()
    }

    stop(): void {
        this.takeOver(this.written)
        this.stopBlinking()
    }

    giveWay(): void {
        this.stop()
        this.paint()
    }

    isActive(): boolean {
        return !!(this.activity ?? this.blinking)
    }

    /** Ends all else that changes these cells, and joins what goes on beside them. */
    private claimCells(): void {
        const { display, at, width } = this
        const { activity } = display
        const all = new SideBySide()
        let others: FieldWork[] = []
        if (activity instanceof SideBySide) others = activity.works
        else if ((activity as FieldWork)?.giveWay)
            others = [activity as FieldWork]
        else activity?.stop()
        for (const other of others) {
            if (
                other === this ||
                (other instanceof DisplayField && !other.isActive())
            )
                continue
            if (other.at < at + width && at < other.at + other.width)
                other.giveWay()
            else all.works.push(other)
        }
        if (this.isActive()) all.works.push(this)
        display.activity = all
        display.text = undefined
    }

    private paint(): void {
        const { display, at, width, blinkedOff } = this
        if (blinkedOff)
            display.cells.fillAt(at, width, this.font.numerals[BLANK])
        else display.cells.blitAt(at, this.cells, 0, width)
        if (this.colon !== undefined) display.colon = this.colon && !blinkedOff
    }

    private stopBlinking(): void {
        this.blinking?.stop()
        this.blinking = undefined
        this.blinkedOff = false
    }

    private async blink(): Promise<void> {
        this.blinkedOff = !this.blinkedOff
        await this.flush()
    }
}

/** Asking again for a field that scrolls or blinks gives the same one. */
export function fieldOf(display: Line, at: number, width: number): Line {
    const { activity } = display
    if (activity instanceof SideBySide)
        for (const work of activity.works)
            if (
                work instanceof DisplayField &&
                work.at === at &&
                work.width === width
            )
                return work
    return new DisplayField(display, at, width)
}
