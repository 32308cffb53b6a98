import { checkInteger } from "../checks"
import { ALL_POINTS } from "../text/font"
import { POINT_SEGMENT, SegmentFont } from "../text/segments"
import { BaseDisplay, toBytes } from "./base"
import { Run } from "./part"
import { SegmentDisplay } from "./types"

/**
 * Seven-segment cells, one byte each.
 *
 * @devsWhenUsed
 */
export class BaseSegmentDisplay extends BaseDisplay implements SegmentDisplay {
    declare readonly font: SegmentFont

    constructor(runs: Run[], points: number, scrollMs?: number) {
        super(runs, new SegmentFont(), points, scrollMs)
    }

    async showSegments(segments: Buffer | number[]): Promise<void> {
        // A buffer holds nothing but bytes, so only its length can be wrong.
        if (!(segments instanceof Buffer) || segments.length > this.width)
            segments = toBytes("segments", segments, this.width, 0xff)
        this.putSegments(segments)
        await this.sent()
    }

    async defineCharacter(character: string, segments: number): Promise<void> {
        this.font.define(character, checkInteger("segments", segments, 0, 0xff))
        await this.redraw()
    }

    async setColon(on: boolean): Promise<void> {
        this.putColon(!!on)
        await this.sent()
    }

    /** Takes what fits and clears the rest. */
    putSegments(segments: Buffer): void {
        const { width, points } = this
        if (points !== ALL_POINTS) {
            segments = Buffer.from(segments)
            for (let i = 0; i < width && i < segments.length; i++)
                if (!((points >> i) & 1)) segments[i] &= ~POINT_SEGMENT
        }
        this.write(segments, undefined)
    }

    putColon(on: boolean): void {
        const part = this.colonPart
        if (!part) return
        for (const activity of this.activities())
            if (activity.blinksColon && activity.runs[0].part === part)
                activity.end()
        part.isColonLit = on
        part.sender.wake()
    }
}
