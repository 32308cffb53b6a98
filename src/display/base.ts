import { sleep } from "@devicescript/core"
import { checkInteger } from "../checks"
import { BlinkOf, markBlinking } from "./blink"
import { fade } from "./fade"
import { DisplayField } from "./field"
import { Line } from "./line"
import { Message } from "./message"
import { checkBrightness } from "./part"
import { Display, DisplayOptions, Field } from "./types"

const LONGEST_FADE_MS = 3600000
// Several long texts in a row could reach the runtime's limit on running without a pause.
const MOST_REDRAWN_AT_ONCE = 128

/** A list of bytes as a buffer. Throws an error that names it if it is too long or holds anything else. */
export function toBytes(
    name: string,
    list: Buffer | number[],
    longest: number,
    highest: number,
): Buffer {
    if (typeof list !== "object" || !(list?.length <= longest))
        throw new RangeError(`${name} must be a list of up to ${longest} bytes`)
    for (let i = 0; i < list.length; i++)
        checkInteger(name, list[i], 0, highest)
    return Buffer.from(list)
}

/**
 * A view of whole parts: one chip's display, or a joined line.
 *
 * @devsWhenUsed
 */
export class BaseDisplay extends Line implements Display {
    /** Whether a service announces its changes of status. */
    isAnnounced: boolean

    /** Blanks the chip, whatever state it is in, unless it is to keep its content. */
    async start(options: DisplayOptions): Promise<void> {
        if (!options.keepContent) await this.update()
    }

    field(at: number, width: number): Field {
        checkInteger("at", at, 0, this.width - 1)
        checkInteger("width", width, 1, this.width - at)
        return new DisplayField(this, at, width)
    }

    async setBlink(on: boolean): Promise<void> {
        markBlinking(this.runs, BlinkOf.Display, on)
        await this.sent()
    }

    async setBrightness(level: number): Promise<void> {
        this.putBrightness(checkBrightness(level))
        await this.sent()
    }

    async fadeTo(level: number, ms: number): Promise<void> {
        level = checkBrightness(level)
        if (typeof ms !== "number" || !(ms >= 0 && ms <= LONGEST_FADE_MS))
            throw new RangeError(
                `ms must be from 0 to ${LONGEST_FADE_MS}, not ${ms}`,
            )
        await fade(this.runs, level, ms)
        await this.sent()
    }

    async refresh(): Promise<void> {
        for (const run of this.runs) run.part.sender.resend()
        await this.sent()
    }

    /** Each part retries by itself, so one that fails holds up no other. */
    linkError(): Error {
        for (const run of this.runs)
            if (run.part.sender.error) return run.part.sender.error
        return undefined
    }

    brightness(): number {
        return this.runs[0].part.brightness
    }

    /** Ends any fade. */
    putBrightness(level: number): void {
        for (const run of this.runs) {
            const { part } = run
            part.brightness = level
            part.fade = undefined
            part.sender.wake()
        }
    }

    /** Sends a change of something that the chip's own class holds. */
    protected async update(): Promise<void> {
        this.runs[0].part.sender.wake()
        await this.sent()
    }

    /** Lays out again the texts in its font, after a character of that has changed. */
    protected async redraw(): Promise<void> {
        let length = 0
        for (const activity of this.activities())
            if (
                activity instanceof Message &&
                activity.view.font === this.font
            ) {
                if (
                    length &&
                    length + activity.text.length > MOST_REDRAWN_AT_ONCE
                ) {
                    await sleep(0)
                    length = 0
                }
                length += activity.text.length
                if (!activity.isOver) activity.redraw()
            }
        await this.sent()
    }
}
