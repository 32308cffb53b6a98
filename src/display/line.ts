import { checkInteger } from "../checks"
import { Align, fitReading, fitText, movableCells, Shape } from "../text/fit"
import { foldText } from "../text/fold"
import { ALL_POINTS, Font } from "../text/font"
import { BLANK, layoutNumber, NumberFormat } from "../text/number"
import { Pass, Scroller, Sender } from "./scroller"
import { Field, ScrollFormat, TextFormat } from "./types"

/** What goes on changing a line's cells until the next write. */
export interface Activity {
    stop(): void
    /** Of a scroll: the cell of its text that is at the left edge. */
    position?: number
    /** Shows its texts again, after the font has changed. */
    redraw?(): Promise<void>
}

// Laying out long text pauses. Writes are numbered, so that none then lands on top of a later one.
let lastWrite = 0

export function checkScrollMs(ms: number): number {
    return checkInteger("scrollMs", ms, 20, 60000)
}

/**
 * What a row of cells shows, be it a display or a field of one. The `put` methods change that and
 * leave the sending to their caller, since a program waits for it and a Jacdac service must not.
 *
 * @devsWhenUsed
 */
export abstract class Line implements Field, Shape {
    // Fields on the hot path are always set: a missing one is slow to look up.
    readonly cells: Buffer
    readonly points: number
    /** Undefined without one. */
    colon: boolean
    /** The whole text, while the cells come from one. */
    text: string = undefined
    /** What `showText` was given with that text. */
    format: TextFormat
    activity: Activity = undefined
    /** The number of the write that the cells come from. */
    written = 0
    flusher: Sender

    constructor(
        readonly width: number,
        readonly font: Font,
        points: number,
        readonly colonAfter: number,
        readonly scrollMs: number,
    ) {
        const beyond = ALL_POINTS << width
        this.points =
            (points | beyond) === ALL_POINTS ? ALL_POINTS : points & ~beyond
        this.colon = colonAfter === undefined ? undefined : false
        this.cells = Buffer.alloc(width)
        this.cells.fillAt(0, width, font.numerals[BLANK])
    }

    abstract setBlink(on: boolean): Promise<void>

    async showText(text: string, format?: TextFormat): Promise<void> {
        await this.putText(text, format)
        await this.flusher.update()
    }

    async scrollText(text: string, format?: ScrollFormat): Promise<boolean> {
        const times = checkInteger("times", format?.times ?? 1, 1, 0x7fffffff)
        const stepMs = checkScrollMs(format?.scrollMs ?? this.scrollMs)
        const write = ++lastWrite
        const cells = await movableCells(this, await foldText(text, this.font))
        if (write < this.written) return false
        this.takeOver(write)
        if (this.colon) this.colon = false
        this.text = text
        const pass = (this.activity = new Pass(this, cells))
        if (!(await pass.run(times, stepMs))) return false
        this.activity = this.text = undefined
        return true
    }

    async showNumber(value: number, format?: NumberFormat): Promise<void> {
        await this.putNumber(value, format)
        await this.flusher.update()
    }

    async clear(): Promise<void> {
        await this.showText("")
    }

    async putText(text: string, format?: TextFormat): Promise<void> {
        let stepMs = this.scrollMs
        let align = Align.Left
        if (format) {
            stepMs = checkScrollMs(format.scrollMs ?? stepMs)
            align = ["left", "center", "right"].indexOf(format.align ?? "left")
            if (align < 0)
                throw new RangeError("align must be left, center or right")
        }
        const write = ++lastWrite
        // A loop that keeps showing the same text would otherwise never get past its start.
        if (text === this.text && text && scrollerOf(this, stepMs)) {
            this.written = write
            return
        }
        const glyphs = await foldText(text, this.font)
        const view = await fitText(this, glyphs, align)
        const tooLong = view ? undefined : await movableCells(this, glyphs)
        if (write < this.written) return
        if (view || !this.width) this.putView(view ?? hex``, write)
        else {
            // The scroller stays too: a new one at each write might never come to its first step.
            const running = format?.keepPosition ? this.activity : undefined
            const kept = running && scrollerOf(this, stepMs)
            if (kept) this.activity = undefined
            this.putView(hex``, write)
            const scroller = (this.activity =
                kept ?? new Scroller(this, stepMs))
            scroller.load(tooLong, running?.position ?? 0)
        }
        this.text = text
        this.format = format
    }

    async putNumber(value: number, format?: NumberFormat): Promise<void> {
        const write = ++lastWrite
        if (format && (format.suffix ?? format.prefix) !== undefined) {
            const view = await fitReading(this, value, format)
            if (write > this.written) this.putView(view, write)
            return
        }
        layoutNumber(this.cells, this.font.numerals, this.points, value, format)
        // Number after number has nothing to end, and is spared the call.
        this.written = write
        if (this.activity || this.text !== undefined) this.takeOver(write)
        if (this.colon) this.colon = false
    }

    /** Shows what `fitText` gives. */
    putView(view: Buffer, write?: number): void {
        this.takeOver(write)
        this.cells.blitAt(0, view, 0, this.width)
        if (this.colon !== undefined) this.colon = !!view[this.width]
    }

    /** Ends whatever the line was doing. Comes before a write changes the cells. */
    takeOver(write?: number): void {
        this.written = write ?? ++lastWrite
        this.activity?.stop()
        this.activity = this.text = undefined
    }

    /** Lays out the text again, after the font has changed. */
    async redraw(): Promise<void> {
        const { text, format, activity } = this
        if (activity?.redraw) await activity.redraw()
        if (text === undefined || activity instanceof Pass) return
        this.text = undefined
        await this.putText(text, { ...(format ?? {}), keepPosition: true })
    }

    /** What the cells and the colon read as. */
    cellsAsText(): string {
        let text = ""
        for (let i = 0; i <= this.width; i++) {
            if (this.colon && i === this.colonAfter) text += ":"
            if (i < this.width) text += this.font.textOf(this.cells[i])
        }
        return text
    }
}

/** The line's scroller, if it has one of that speed. */
function scrollerOf(line: Line, stepMs: number): Scroller {
    const { activity } = line
    return activity instanceof Scroller && activity.stepMs === stepMs
        ? activity
        : undefined
}
