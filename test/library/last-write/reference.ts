// What must be lit after any calls, as characters. It knows no time, so moving text is all its frames.
import { isDigit, put, stop, type Cell, type Content } from "./cells"

const BARS = ["▏", "█▋", "▊ ▍"]

const same = (a: Cell[], b: Cell[]) =>
    a.length === b.length && a.every((cell, i) => cell === b[i])

function endFieldBlink({ blinksWith = [] }: Cell) {
    for (const cell of blinksWith) cell.blinksWith = undefined
}

/** The library's methods on some cells. `font` is the display's, and holds its shape for `x`. */
export function viewOf(cells: Cell[], isField: boolean, font: { x: number }) {
    const digits = cells.filter(isDigit)
    const colons = cells.filter(cell => !isDigit(cell))
    const width = digits.length
    const blank = " ".repeat(width)
    const asText = { font, x: font.x }

    function write(frames: string[][], more?: Partial<Content>) {
        for (const cell of digits)
            if (!isField || !same(cell.blinksWith ?? [], cells))
                endFieldBlink(cell)
        for (const colon of colons) put([colon], [[" "]])
        return put(digits, frames, more)
    }
    const left = (text: string) => [[...text.padEnd(width)]]
    const right = (text: string[]) =>
        text.length > width
            ? left("-".repeat(width))
            : [[...blank, ...text].slice(-width)]
    const moving = (text: string) =>
        [...text].slice(width).map((_, at) => [...text.slice(at, at + width)])

    return {
        clear: () => write(left("")),
        showNumber: (value: number) => write(right([...`${value}`])),
        showDots: (bars: number) => write(left(BARS[bars].slice(0, width))),
        showLevel(share: number) {
            const steps = cells[0].part === "H" ? " ▏▍▋▊█" : " |‖"
            const each = steps.length - 1
            const lit = Math.round(Math.min(share, 1) * (width * each))
            const stepsIn = (i: number) =>
                Math.max(0, Math.min(each, lit - i * each))
            return write([digits.map((_, i) => steps[stepsIn(i)])])
        },
        setIndicator(cell: number, on: boolean) {
            digits[cell].indicates = on
        },
        showText(text: string, { restMs }: { restMs?: number } = {}) {
            if (text.length <= width) return write(left(text), asText)
            const after = restMs
                ? " "
                : blank.slice(0, 3) + text.slice(0, width)
            return write(moving(text + after), { ...asText, motion: "scroll" })
        },
        scrollText(text: string, { times }: { times: number }) {
            const motion = times > 1 ? "pass" : "quick pass"
            return write(moving(blank + text + blank), { ...asText, motion })
        },
        showSegments(numerals: string) {
            const kept = colons[0]?.content.frames
            write(left(numerals))
            if (kept) put([colons[0]], kept)
        },
        setColon: (on: boolean) => put(colons.slice(0, 1), [[on ? ":" : " "]]),
        showTime(
            hours: number,
            minutes: number,
            { blink }: { blink: boolean },
        ) {
            const after = cells.indexOf(colons[0])
            const time = [...`${hours % 12 || 12}${minutes}`]
            if (time.length <= after + 2 && after + 2 <= width) {
                write(left(time.join("").padStart(after + 2)))
                put([colons[0]], [[":"]])
                colons[0].ticks = blink
                return
            }
            if (cells[0].part === "H") time.splice(-2, 0, ":")
            else time[time.length - 3] += "."
            write(right(time))
            if (time.length <= width) digits[width - 3].ticks = blink
        },
        setBlink(on: boolean) {
            if (isField) cells.forEach(endFieldBlink)
            for (const cell of cells)
                if (!isField) cell.blinks = on
                else if (on) {
                    const { content } = cell
                    if (
                        content.motion &&
                        !content.cells.every(c => digits.includes(c))
                    )
                        stop(content)
                    cell.blinksWith = cells
                }
        },
        defineCharacter(_: string, shape: number) {
            font.x = shape
            // An HDSP's glyph is in the chip, so every cell that shows it changes.
            for (const { content, part } of cells)
                if (content.font === font || part === "H") content.x = shape
        },
    }
}
