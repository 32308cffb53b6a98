import { checkInteger } from "../checks"
import { Align, fitReading, fitText, movableCells, Shape } from "../text/fit"
import { foldText } from "../text/fold"
import { Font } from "../text/font"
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

export const SHORTEST_STEP_MS = 20
export const LONGEST_STEP_MS = 60000

// Laying out long text pauses. Writes are numbered, so that none then lands on top of a later one.
let lastWrite = 0

/**
 * What a row of cells shows, be it a display or a field of one. The `put` methods change that and
 * leave the sending to their caller, since a program waits for it and a Jacdac service must not.
 *
 * @devsWhenUsed
 */
export abstract class Line implements Field, Shape {
    readonly cells: Buffer
    /** Undefined without one, but set all the same: a missing field is slow to look up. */
    colon: boolean = undefined
    colonAfter: number
    /** The whole text, while the cells come from one. */
    text: string
    /** What `showText` was given with that text. */
    format: TextFormat
    activity: Activity
    /** The number of the write that the cells come from. */
    written: number
    flusher: Sender

    constructor(
        readonly width: number,
        readonly font: Font,
        public points: number,
        colonAfter: number,
        readonly scrollMs: number,
    ) {
        if (colonAfter !== undefined) {
            this.colon = false
            this.colonAfter = colonAfter
        }
        this.cells = Buffer.alloc(width)
        this.putView(hex``, 0)
    }

    abstract setBlink(on: boolean): Promise<void>

    async showText(text: string, format?: TextFormat): Promise<void> {
        if (format || this.activity) await this.putFormatted(text, format ?? {})
        else await this.putText(text)
        await this.flusher.update()
    }

    async scrollText(text: string, format?: ScrollFormat): Promise<boolean> {
        const times = checkInteger("times", format?.times ?? 1, 1, 0x7fffffff)
        const stepMs = this.stepMsOf(format)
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
        await putNumber(this, value, format)
        await this.flusher.update()
    }

    async clear(): Promise<void> {
        await this.showText("")
    }

    /** The same text again scrolls on, or a loop that keeps showing it would never get past its start. */
    async putText(
        text: string,
        align = Align.Left,
        stepMs = this.scrollMs,
        keepPosition = text === this.text,
    ): Promise<void> {
        const write = ++lastWrite
        const glyphs = await foldText(text, this.font)
        const view = await fitText(this, glyphs, align)
        const tooLong = view ? undefined : await movableCells(this, glyphs)
        if (write < this.written) return
        if (view) this.putView(view, write)
        else {
            let scroller = this.activity as Scroller
            // The scroller itself stays: a new one at each write might never come to its first step.
            if (keepPosition && scroller?.periodMs === stepMs)
                this.written = write
            else {
                this.putView(hex``, write)
                scroller = this.activity = new Scroller(this, stepMs)
            }
            scroller.show(tooLong)
        }
        this.text = text
        this.format = undefined
    }

    /** Shows what `fitText` gives. */
    putView(view: Buffer, write?: number): void {
        this.takeOver(write)
        const { cells, width } = this
        cells.fillAt(0, width, this.font.numerals[BLANK])
        cells.blitAt(0, view, 0, width)
        if (this.colon !== undefined) this.colon = !!view[width]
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
        await this.putFormatted(text, { ...(format ?? {}), keepPosition: true })
    }

    private stepMsOf(format: ScrollFormat): number {
        return checkInteger(
            "scrollMs",
            format?.scrollMs ?? this.scrollMs,
            SHORTEST_STEP_MS,
            LONGEST_STEP_MS,
        )
    }

    private async putFormatted(
        text: string,
        format: TextFormat,
    ): Promise<void> {
        const stepMs = this.stepMsOf(format)
        const align = ["left", "center", "right"].indexOf(
            format.align ?? "left",
        )
        if (align < 0)
            throw new RangeError("align must be left, center or right")
        const before = format.keepPosition ? this.activity : undefined
        const isSame = text === this.text
        // What is scrolling already need not be laid out again.
        if (isSame && (this.activity as Scroller)?.periodMs === stepMs)
            this.written = ++lastWrite
        else await this.putText(text, align, stepMs, isSame || !!before)
        if (text === this.text) this.format = format
        // A scroll of another speed, or that of `scrollText`, has been replaced.
        const after = this.activity
        if (before?.position && after !== before && after instanceof Scroller) {
            after.position = before.position
            after.show(after.text)
        }
    }
}

/** No method, because looking one up through a display's classes costs as much as a digit. */
export async function putNumber(
    line: Line,
    value: number,
    format?: NumberFormat,
): Promise<void> {
    const write = ++lastWrite
    if (format && (format.suffix ?? format.prefix) !== undefined) {
        const view = await fitReading(line, value, format)
        if (write > line.written) line.putView(view, write)
        return
    }
    layoutNumber(line.cells, line.font.numerals, line.points, value, format)
    // Number after number has nothing to end, and is spared the call.
    line.written = write
    if (line.activity || line.text !== undefined) line.takeOver(write)
    if (line.colon) line.colon = false
}
