import { checkBrightness, checkInteger } from "../checks"
import { SegmentFont } from "../text/segments"
import { yieldToRuntime } from "../wire/rest"
import { BaseField } from "./base-field"
import { BlinkOf, markBlinking } from "./blink"
import { fade } from "./fade"
import { DisplayField } from "./field"
import { putIndicator } from "./indicators"
import { dismissNotices, queueNotice } from "./notices"
import { putBrightness, putColon } from "./put"
import { redraw } from "./redraw"
import { putUpsideDown } from "./turn"
import { DisplayOptions, NoticeFormat, SegmentField } from "./types"
import { untilSent } from "./view"

const LONGEST_FADE_MS = 3600000

/**
 * A whole part, or a joined line. What only some chips have is in a class below, which forwards it
 * to the driver. The type that a `start…` function returns says which methods apply.
 *
 * @devsWhenUsed
 */
export class BaseDisplay extends BaseField {
    /** Its `roleName`, or "" without one. Undefined until it is served. */
    roleName: string

    /** Blanks the chip, whatever state it is in, unless it is to keep its content. */
    async start(options: DisplayOptions): Promise<void> {
        if (!options.keepContent) await this.update()
    }

    field(at: number, width: number): SegmentField {
        return new DisplayField(this.view, at, width)
    }

    async setBlink(on: boolean): Promise<void> {
        markBlinking(this.view.runs, BlinkOf.Display, !!on)
        await untilSent(this.view)
    }

    async setBrightness(level: number): Promise<void> {
        putBrightness(this.view, checkBrightness(level))
        await untilSent(this.view)
    }

    getBrightness(): number {
        return this.view.runs[0].part.content.brightness
    }

    async fadeTo(level: number, ms: number): Promise<void> {
        level = checkBrightness(level)
        if (typeof ms !== "number" || !(ms >= 0 && ms <= LONGEST_FADE_MS))
            throw new RangeError(
                `ms must be from 0 to ${LONGEST_FADE_MS}, not ${ms}`,
            )
        await fade(this.view.runs, level, ms)
        await untilSent(this.view)
    }

    async notify(text: string, format?: NoticeFormat): Promise<boolean> {
        const notice = queueNotice(this.view, text, format)
        if (notice) return await notice.outcome()
        await yieldToRuntime()
        return false
    }

    async dismiss(): Promise<void> {
        dismissNotices(this.view)
        await untilSent(this.view)
    }

    async setColon(on: boolean): Promise<void> {
        putColon(this.view, !!on)
        await untilSent(this.view)
    }

    async setIndicator(cell: number, on: boolean): Promise<void> {
        putIndicator(this.view, cell, on)
        await untilSent(this.view)
    }

    async setUpsideDown(on: boolean): Promise<void> {
        putUpsideDown(this.view, !!on)
        await untilSent(this.view)
    }

    /** A display of dots has its own, which takes rows and resolves to a slot. */
    async defineCharacter(character: string, segments: unknown): Promise<void> {
        const shape = checkInteger("segments", segments as number, 0, 0xff)
        ;(this.view.font as SegmentFont).define(character, shape)
        await redraw(this.view)
    }

    async refresh(): Promise<void> {
        for (const run of this.view.runs) run.part.sender.resend()
        await untilSent(this.view, true)
    }

    /** Each part retries by itself, so one that fails holds up no other. */
    linkError(): Error {
        for (const run of this.view.runs)
            if (run.part.sender.error) return run.part.sender.error
        return undefined
    }

    /** Sends a change of something that the driver holds. */
    async update(): Promise<void> {
        this.view.runs[0].part.wake()
        await untilSent(this.view)
    }
}
