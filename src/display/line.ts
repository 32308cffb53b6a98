import { checkInteger } from "../checks"
import { Align } from "../text/fit"
import { checkText } from "../text/fold"
import { Font } from "../text/font"
import { Affixes, layoutNumber, NumberFormat } from "../text/number"
import { fitReading, toNumber } from "../text/reading"
import { layoutScaled } from "../text/scaled"
import { fitDuration, fitTime } from "../text/time"
import { putTime } from "./clock"
import { Message, messageIn } from "./message"
import { Run } from "./part"
import { Pass } from "./pass"
import {
    DurationFormat,
    Field,
    ScrollFormat,
    TextFormat,
    TimeFormat,
} from "./types"
import { View } from "./view"

const DEFAULT_SCROLL_MS = 300

function checkScrollMs(ms: number): number {
    return checkInteger("scrollMs", ms, 20, 60000)
}

function alignOf(format: TextFormat): Align {
    const align = ["left", "center", "right"].indexOf(format.align ?? "left")
    if (align < 0) throw new RangeError("align must be left, center or right")
    return align
}

/**
 * What can be shown in any view, be it a display or a field of one. The `put` methods take effect and
 * do not wait for the chip, as a Jacdac service must not.
 *
 * @devsWhenUsed
 */
export abstract class Line extends View implements Field {
    readonly scrollMs: number

    constructor(runs: Run[], font: Font, points: number, scrollMs?: number) {
        super(runs, font, points)
        this.scrollMs = checkScrollMs(scrollMs ?? DEFAULT_SCROLL_MS)
    }

    abstract setBlink(on: boolean): Promise<void>

    async showText(text: string, format?: TextFormat): Promise<void> {
        this.putText(text, format)
        await this.sent()
    }

    async scrollText(text: string, format?: ScrollFormat): Promise<boolean> {
        const times = checkInteger("times", format?.times ?? 1, 1, 0x7fffffff)
        const stepMs = checkScrollMs(format?.scrollMs ?? this.scrollMs)
        checkText(text)
        return await new Pass(this, text, times, stepMs).outcome()
    }

    async showNumber(
        value: number | string,
        format?: NumberFormat,
    ): Promise<void> {
        this.putNumber(
            typeof value === "number" ? value : toNumber(value),
            format,
        )
        await this.sent()
    }

    async showScaled(value: number | string, format?: Affixes): Promise<void> {
        const { font } = this
        const cells = fitReading(this, format, (own, points) =>
            layoutScaled(own, font, points, toNumber(value)),
        )
        this.write(cells, false)
        await this.sent()
    }

    async showTime(
        left: number,
        right: number,
        format?: TimeFormat,
    ): Promise<void> {
        putTime(this, fitTime(this, left, right, format), format?.blink)
        await this.sent()
    }

    async showDuration(
        seconds: number | string,
        format?: DurationFormat,
    ): Promise<void> {
        putTime(this, fitDuration(this, toNumber(seconds)), format?.blink)
        await this.sent()
    }

    async clear(): Promise<void> {
        await this.showText("")
    }

    putNumber(value: number, format?: NumberFormat): void {
        const { numerals } = this.font
        let cells: Buffer
        if (format && (format.suffix ?? format.prefix) !== undefined)
            cells = fitReading(this, format, (own, points) =>
                layoutNumber(own, numerals, points, value, format),
            )
        else {
            cells = Buffer.alloc(this.width)
            layoutNumber(cells, numerals, this.points, value, format)
        }
        this.write(cells, false)
    }

    putText(text: string, format?: TextFormat): void {
        const align = format ? alignOf(format) : Align.Left
        const stepMs = format
            ? checkScrollMs(format.scrollMs ?? this.scrollMs)
            : this.scrollMs
        checkText(text)
        const before = messageIn(this)
        const message = before ? before.successor() : new Message(this)
        message.show(this, text, format, align, stepMs)
    }
}
