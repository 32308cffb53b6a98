import { checkInteger } from "../../checks"
import { MAX_CURRENT, MAX_DUTY, MOST_GRIDS, TM1652 } from "../../chips/tm1652"
import { foldText } from "../../text/fold"
import {
    layoutSegments,
    POINT_SEGMENT,
    SEGMENT_EXTRAS,
} from "../../text/segments"
import { BaseSegmentDisplay } from "../segments"
import { DisplayOptions, TM1652Display } from "../types"

/** How a module connects its LEDs to the chip, as the reader sees it. Grids and SG pins count from 0. */
export interface TM1652Layout {
    gridCount: number
    /** Digits and segments are in the chip's own order. */
    straight: boolean
    /** The grid of each digit, from the left. */
    grids: Buffer
    /** The SG pin of A to G and the point. */
    segments: Buffer
    points: boolean
    /** The dot after a digit belongs to the digit on its right, as it does upside down. */
    pointsLead: boolean
    /** The grids whose point line lights the colon. */
    colon: Buffer
    /** How many digits stand left of the colon. */
    colonAfter: number
}

const COLON = 0x3a

/** @devsWhenUsed */
export class TM1652Segments
    extends BaseSegmentDisplay
    implements TM1652Display
{
    constructor(
        private chip: TM1652,
        private layout: TM1652Layout,
        private current: number,
        options: DisplayOptions,
    ) {
        super(layout.grids.length, layout.points, options)
        if (layout.colon.length) this.colon = false
    }

    async setColon(on: boolean): Promise<void> {
        if (this.colon !== undefined) this.colon = !!on
        await this.flusher.update()
    }

    async setCurrent(eighths: number): Promise<void> {
        this.current = checkInteger("current", eighths, 1, MAX_CURRENT)
        await this.flusher.update()
    }

    /** Text that fits around the colon is set against it, so that 9:05 reads as a time. */
    protected override encode(text: string): Buffer {
        const glyphs = foldText(text, SEGMENT_EXTRAS)
        const { points, colonAfter } = this.layout
        if (this.colon) this.colon = false
        const at = glyphs.indexOf(COLON)
        // Even with a point after every digit, longer text cannot fit.
        const mayFit = glyphs.length <= 2 * this.width + 1
        if (at >= 0 && mayFit && this.colon !== undefined) {
            const left = layoutSegments(glyphs.slice(0, at), points)
            const right = layoutSegments(glyphs.slice(at + 1), points)
            if (
                left.length <= colonAfter &&
                colonAfter + right.length <= this.width
            ) {
                const line = Buffer.alloc(this.width)
                line.set(left, colonAfter - left.length)
                line.set(right, colonAfter)
                this.colon = true
                return line
            }
        }
        return layoutSegments(glyphs, points)
    }

    protected async send(everything: boolean): Promise<void> {
        const { chip, layout } = this
        const ram = Buffer.alloc(layout.gridCount)
        // One native copy serves most modules, at a fraction of the cost of moving each segment.
        if (layout.straight) ram.blitAt(0, this.cells, 0, MOST_GRIDS)
        else rewire(this.cells, layout, ram)
        if (this.colon)
            for (let i = 0; i < layout.colon.length; i++)
                ram[layout.colon[i]] |= 1 << layout.segments[7]
        if (everything) chip.forget()
        await chip.sendGrids(ram)
        const level = this.blinkedOff ? 0 : this.brightness
        const duty = level > 0 ? Math.max(1, Math.round(level * MAX_DUTY)) : 0
        await chip.sendControl(duty, this.current)
    }
}

function rewire(cells: Buffer, layout: TM1652Layout, ram: Buffer): void {
    const { grids, segments, pointsLead } = layout
    for (let i = 0; i < cells.length; i++) {
        let rest = cells[i]
        if (pointsLead)
            rest =
                (rest & ~POINT_SEGMENT) | ((cells[i - 1] ?? 0) & POINT_SEGMENT)
        let moved = 0
        for (let bit = 0; rest; rest >>= 1, bit++)
            if (rest & 1) moved |= 1 << segments[bit]
        ram[grids[i]] = moved
    }
}
