import { checkBytes, checkInteger } from "../checks"
import { checkText } from "../text/fold"
import { fitLevel } from "../text/level"
import { Affixes, NumberFormat } from "../text/number"
import { fitReading, toNumber } from "../text/reading"
import { layoutScaled } from "../text/scaled"
import { fitDuration, fitTime } from "../text/time"
import { putTime } from "./colon"
import { Pass } from "./pass"
import { putNumber, putSegments, putText } from "./put"
import {
    DurationFormat,
    ScrollFormat,
    SegmentField,
    TextFormat,
    TimeFormat,
} from "./types"
import { checkScrollMs, untilSent, View, write } from "./view"

/**
 * What can be shown in any view, be it of a display or a field of one. Each method writes, and
 * then waits for the chips.
 *
 * @devsWhenUsed
 */
export abstract class BaseField implements SegmentField {
    readonly width: number

    constructor(readonly view: View) {
        this.width = view.width
    }

    abstract setBlink(on: boolean): Promise<void>

    async showText(text: string, format?: TextFormat): Promise<void> {
        putText(this.view, text, format)
        await untilSent(this.view)
    }

    async scrollText(text: string, format?: ScrollFormat): Promise<boolean> {
        const { view } = this
        const times = checkInteger("times", format?.times ?? 1, 1, 0x7fffffff)
        const stepMs = checkScrollMs(format?.scrollMs ?? view.scrollMs)
        checkText(text)
        return await new Pass(view, text, times, stepMs).outcome()
    }

    async showNumber(
        value: number | string,
        format?: NumberFormat,
    ): Promise<void> {
        const number = typeof value === "number" ? value : toNumber(value)
        putNumber(this.view, number, format)
        await untilSent(this.view)
    }

    async showScaled(value: number | string, format?: Affixes): Promise<void> {
        const { view } = this
        const cells = fitReading(view, format, (own, points) =>
            layoutScaled(own, view.font, points, toNumber(value)),
        )
        write(view, cells, false)
        await untilSent(view)
    }

    async showTime(
        left: number,
        right: number,
        format?: TimeFormat,
    ): Promise<void> {
        const { view } = this
        putTime(view, fitTime(view, left, right, format), format?.blink)
        await untilSent(view)
    }

    async showDuration(
        seconds: number | string,
        format?: DurationFormat,
    ): Promise<void> {
        const { view } = this
        putTime(view, fitDuration(view, toNumber(seconds)), format?.blink)
        await untilSent(view)
    }

    async showLevel(share: number | string): Promise<void> {
        const { view } = this
        write(view, fitLevel(view, toNumber(share)), false)
        await untilSent(view)
    }

    async showSegments(segments: Buffer | number[]): Promise<void> {
        const { view } = this
        putSegments(view, checkBytes("segments", segments, view.width))
        await untilSent(view)
    }

    async clear(): Promise<void> {
        await this.showText("")
    }
}
