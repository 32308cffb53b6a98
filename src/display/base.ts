import { millis, sleep } from "@devicescript/core"
import { checkInteger } from "../checks"
import { Font } from "../text/font"
import { BlinkingColon, fitTime } from "./clock"
import { fieldOf } from "./field"
import { Flusher } from "./flusher"
import { Line, LONGEST_STEP_MS, putNumber, SHORTEST_STEP_MS } from "./line"
import { Ticker } from "./ticker"
import { Display, DisplayOptions, Field, TimeFormat } from "./types"

const DEFAULT_SCROLL_MS = 300
const FADE_STEP_MS = 20
const LONGEST_MS = 3600000
// Twenty steps of 0.05 add up to a little over 1.
const LEVEL_TOLERANCE = 1e-6

function checkBrightness(level: number): number {
    if (typeof level === "number") {
        if (Math.abs(level) <= LEVEL_TOLERANCE) return 0
        if (Math.abs(level - 1) <= LEVEL_TOLERANCE) return 1
        if (level > 0 && level < 1) return level
    }
    throw new RangeError(`brightness must be from 0 to 1, not ${level}`)
}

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
 * A whole display. A chip's own class adds `send` and `setBlink`.
 *
 * @devsWhenUsed
 */
export abstract class BaseDisplay extends Line implements Display {
    declare flusher: Flusher
    brightness: number
    /** Stands for the fade that is under way. */
    protected fade: object
    blinkingColon: BlinkingColon

    constructor(
        width: number,
        font: Font,
        points: number,
        colonAfter: number,
        options: DisplayOptions,
    ) {
        super(
            width,
            font,
            points,
            colonAfter,
            checkInteger(
                "scrollMs",
                options.scrollMs ?? DEFAULT_SCROLL_MS,
                SHORTEST_STEP_MS,
                LONGEST_STEP_MS,
            ),
        )
        checkInteger("refreshMs", options.refreshMs ?? 100, 100, LONGEST_MS)
        this.brightness = checkBrightness(options.brightness ?? 1)
        this.flusher = new Flusher(this.send)
    }

    /** Sends what has changed since the last time, or everything. */
    protected abstract send(everything: boolean): Promise<void>

    /** Blanks the chip, whatever state it is in, unless it is to keep its content. */
    async start(options: DisplayOptions): Promise<void> {
        if (options.refreshMs)
            new Ticker(this.flusher.refresh, options.refreshMs)
        if (!options.keepContent) await this.flusher.update()
    }

    async showTime(
        left: number,
        right: number,
        format?: TimeFormat,
    ): Promise<void> {
        const view = await fitTime(this, left, right, format?.zeroPad)
        const since = this.blinkingColon?.since ?? millis()
        if (!view) await putNumber(this, NaN)
        else {
            this.putView(view)
            if (format?.blink)
                this.activity = this.blinkingColon = new BlinkingColon(
                    this,
                    since,
                )
        }
        await this.flusher.update()
    }

    field(at: number, width: number): Field {
        checkInteger("at", at, 0, this.width - 1)
        return fieldOf(
            this,
            at,
            checkInteger("width", width, 1, this.width - at),
        )
    }

    async setBrightness(level: number): Promise<void> {
        this.putBrightness(checkBrightness(level))
        await this.flusher.update()
    }

    async fadeTo(level: number, ms: number): Promise<void> {
        level = checkBrightness(level)
        if (typeof ms !== "number" || !(ms >= 0 && ms <= LONGEST_MS))
            throw new RangeError(
                `ms must be from 0 to ${LONGEST_MS}, not ${ms}`,
            )
        const span = level - this.brightness
        const end = millis() + ms
        const fade = (this.fade = {})
        while (this.fade === fade) {
            const left = end - millis()
            if (left <= 0) return await this.setBrightness(level)
            this.putBrightness(
                checkBrightness(level - (span * left) / ms),
                fade,
            )
            await this.flusher.update()
            await sleep(Math.min(Math.ceil(left), FADE_STEP_MS))
        }
    }

    linkError(): Error {
        return this.flusher.error
    }

    /** Ends any fade but the one given. */
    putBrightness(level: number, fade?: object): void {
        this.brightness = level
        this.fade = fade
    }
}
