// The writes that a Jacdac service makes too. Each takes effect at once, and does not wait for the chip.
import { checkInteger } from "../checks"
import { checkText } from "../text/fold"
import { ALL_POINTS } from "../text/font"
import { layoutNumber, NumberFormat, POINT_IN_CELL } from "../text/number"
import { fitReading } from "../text/reading"
import { Message, messageIn, Style } from "./message"
import { TextFormat } from "./types"
import { checkScrollMs, View, write } from "./view"

const LONGEST_REST_MS = 3600000

function styleOf(view: View, format: TextFormat): Style {
    const { keepPosition } = format
    const restMs = format.restMs ?? undefined
    const align = ["left", "center", "right"].indexOf(format.align ?? "left")
    if (align < 0) throw new RangeError("align must be left, center or right")
    checkInteger("restMs", restMs ?? 0, 0, LONGEST_REST_MS)
    const stepMs = checkScrollMs(format.scrollMs ?? view.scrollMs)
    return { align, stepMs, keepPosition, restMs }
}

export function putText(view: View, text: string, format?: TextFormat): void {
    const style = format ? styleOf(view, format) : undefined
    checkText(text)
    const before = messageIn(view)
    const message = before?.cursor
        ? before.successor()
        : (before ?? new Message(view))
    message.show(view, text, style)
}

export function putNumber(
    view: View,
    value: number,
    format?: NumberFormat,
): void {
    const { numerals } = view.font
    let cells: Buffer
    if (format && (format.suffix ?? format.prefix) !== undefined)
        cells = fitReading(view, format, (own, points) =>
            layoutNumber(own, numerals, points, value, format),
        )
    else {
        cells = Buffer.alloc(view.width)
        layoutNumber(cells, numerals, view.points, value, format)
    }
    write(view, cells, false)
}

/** Takes what fits and clears the rest. */
export function putSegments(view: View, segments: Buffer): void {
    const { width, points } = view
    if (points !== ALL_POINTS) {
        segments = Buffer.from(segments)
        for (let i = 0; i < width && i < segments.length; i++)
            if (!((points >> i) & 1)) segments[i] &= ~POINT_IN_CELL
    }
    write(view, segments, undefined)
}

export function putColon(view: View, on: boolean): void {
    const part = view.colonPart
    if (!part) return
    for (const activity of part.activities) {
        // Only a blinking colon starts with a run of no cells.
        const first = activity.runs[0]
        if (!first.width && first.part === part) {
            activity.end()
            break
        }
    }
    part.content.isColonLit = on
    part.wake()
}

/** Ends any fade. */
export function putBrightness(view: View, level: number): void {
    for (const run of view.runs) {
        const { part } = run
        part.content.brightness = level
        part.fade = undefined
        part.wake()
    }
}
