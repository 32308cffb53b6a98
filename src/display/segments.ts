import { checkInteger } from "../checks"
import { ALL_POINTS } from "../text/font"
import { POINT_SEGMENT, SegmentFont } from "../text/segments"
import { BaseDisplay, toBytes } from "./base"
import { BLINK_PHASE_MS } from "./field"
import { Ticker } from "./ticker"
import { DisplayOptions, SegmentDisplay } from "./types"

/**
 * Seven-segment cells, one byte each. These chips cannot blink, so a timer does it.
 *
 * @devsWhenUsed
 */
export abstract class BaseSegmentDisplay
    extends BaseDisplay
    implements SegmentDisplay
{
    declare readonly font: SegmentFont
    blinkedOff = false
    private blinking: Ticker

    constructor(
        width: number,
        points: number,
        colonAfter: number,
        options: DisplayOptions,
    ) {
        super(width, new SegmentFont(), points, colonAfter, options)
    }

    async showSegments(segments: Buffer | number[]): Promise<void> {
        // A buffer holds nothing but bytes, so only its length can be wrong.
        if (!(segments instanceof Buffer) || segments.length > this.width)
            segments = toBytes("segments", segments, this.width, 0xff)
        this.putSegments(segments)
        await this.flusher.update()
    }

    async defineCharacter(character: string, segments: number): Promise<void> {
        await this.font.define(
            character,
            checkInteger("segments", segments, 0, 0xff),
        )
        await this.redraw()
        // Before the first write there is nothing to redraw, and a kept content must stay.
        if (this.flusher.passes) await this.flusher.update()
    }

    async setColon(on: boolean): Promise<void> {
        if (this.colon !== undefined) {
            this.blinkingColon?.giveWay()
            this.colon = !!on
        }
        await this.flusher.update()
    }

    async setBlink(on: boolean): Promise<void> {
        if (!on) {
            this.blinking?.stop()
            this.blinking = undefined
            this.blinkedOff = false
        } else if (!this.blinking)
            this.blinking = new Ticker(this.blink, BLINK_PHASE_MS)
        await this.flusher.update()
    }

    /** Takes what fits and clears the rest. */
    putSegments(segments: Buffer): void {
        this.takeOver()
        const { cells, width, points } = this
        cells.fillAt(0, width, 0)
        cells.blitAt(0, segments, 0, width)
        if (points !== ALL_POINTS)
            for (let i = 0; i < width; i++)
                if (!((points >> i) & 1)) cells[i] &= ~POINT_SEGMENT
    }

    private async blink(): Promise<void> {
        this.blinkedOff = !this.blinkedOff
        await this.flusher.flush()
    }
}
