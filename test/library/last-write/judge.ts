// Compares a second of looks at the chip models with the reference.
import assert from "node:assert/strict"
import type { Cell, Content } from "./cells"
import type { Levels } from "./levels"
import type { Look, Turns } from "./turns"

export const PARTS = "ABCDH"
const SEGMENTS = Buffer.from("3f065b4f666d7d077f6f40003036", "hex")
const BAR_ROWS = [0x90, 0x98, 0x9c, 0x9e, 0x9f]
const HDSP_LEVELS = [1, 0.8, 0.53, 0.4, 0.27, 0.2, 0.13, 0]
const HDSP_BLINKS = 0x10
/** Of twelve looks, about six fall into each phase. */
const FEWEST_IN_PHASE = 3

function parse(look: string): Look {
    return Object.fromEntries(
        look.split(" ").map((hex, i) => [PARTS[i], Buffer.from(hex, "hex")]),
    )
}

/** A user character reads as `x` and its shape. */
function seen({ part, index, indicates }: Cell, look: Look): string {
    if (index === undefined) return look[part].at(-2) ? ":" : " "
    // An indicator's point is judged by itself.
    const byte = look[part][index] & (indicates ? 0x7f : 0xff)
    if (byte > 0 && byte < 4) return `x${byte}`
    if (part === "H")
        return "▏▍▋▊█"[BAR_ROWS.indexOf(byte)] ?? String.fromCharCode(byte)
    const character = "0123456789- |‖"[SEGMENTS.indexOf(byte & 0x7f)] ?? "?"
    return byte & 0x80 ? `${character}.` : character
}

const blinks = (cell: Cell) => !!(cell.blinks || cell.blinksWith)
const withoutColon = (text: string) => text.replace(":", " ").replace(".", "")

function judgeContent(content: Content, cells: Cell[], looks: Look[]) {
    const wanted = (cell: Cell, frame: string[]) =>
        frame[content.cells.indexOf(cell)]
            .replace("x", `x${content.x}`)
            .replace(".", cell.indicates ? "" : ".")
    const isLit = (frame: string[], look: Look) =>
        cells.every(cell => seen(cell, look) === wanted(cell, frame))
    const fits = (frame: string[], look: Look) =>
        cells.every(
            cell =>
                seen(cell, look) === wanted(cell, frame) ||
                (blinks(cell) && seen(cell, look) === " ") ||
                (cell.ticks &&
                    seen(cell, look) === withoutColon(wanted(cell, frame))),
        )
    const { frames, motion } = content
    const where = cells.map(cell => cell.part + (cell.index ?? ":")).join(" ")
    const read = looks.map(look => cells.map(cell => seen(cell, look)).join(""))
    const example = cells.map(cell => wanted(cell, frames[frames.length >> 1]))
    const must = (holds: boolean, fault: string) =>
        assert.ok(
            holds,
            `${fault}: ${where} read "${read.join("|")}", for ${frames.length > 1 ? "a frame such as " : ""}"${example.join("")}"`,
        )

    must(
        looks.every(look => frames.some(frame => fits(frame, look))),
        "wrong content",
    )
    must(
        looks.some(look => frames.some(frame => isLit(frame, look))),
        "never lit",
    )
    const stands = frames.some(frame => looks.every(look => fits(frame, look)))
    // A text with gaps can hide its steps in dark phases and dark parts.
    const mayHide =
        (cells.some(blinks) || cells.length < content.cells.length) &&
        frames.some(frame => cells.every(cell => wanted(cell, frame) === " "))
    if (motion) must(!stands || mayHide, "stands still")
    else must(stands, "moves")
    for (const cell of cells.filter(cell => cell.ticks))
        must(
            looks.filter(look => !/[:.]/.test(seen(cell, look))).length >=
                FEWEST_IN_PHASE,
            "steady colon",
        )
}

function judgeBlinking(cells: Cell[], looks: Look[]) {
    const dots = cells.filter(cell => cell.part === "H")
    const segments = cells.filter(cell => cell.part !== "H")
    const chipBlinks = looks.some(look => look.H.at(-1)! & HDSP_BLINKS)
    assert.ok(!chipBlinks || dots.every(blinks), "wrong blinking: all of H")
    for (const together of chipBlinks ? [segments] : [segments, dots]) {
        const blinking = together.filter(blinks)
        const dark = looks.filter(look =>
            blinking.every(cell => seen(cell, look) === " "),
        )
        assert.ok(
            dark.length >= FEWEST_IN_PHASE,
            `wrong blinking: ${blinking.map(cell => cell.part + (cell.index ?? ":"))} are not dark together`,
        )
    }
}

function judgeBrightness(levels: Levels, looks: Look[]) {
    const duty = (level: number) =>
        level && Math.max(1, Math.round(level * 15)) / 15
    const step = (level: number) =>
        level &&
        HDSP_LEVELS.slice(0, -1).reduce((best, each) =>
            Math.abs(each - level) < Math.abs(best - level) ? each : best,
        )
    for (const part of "ABDH") {
        const { low, high } = levels[part]
        const nearest = part === "H" ? step : duty
        const bytes = looks.map(look => look[part].at(-1)!)
        const level = Math.max(
            ...bytes.map(byte =>
                part === "H" ? HDSP_LEVELS[byte & 7] : byte / 15,
            ),
        )
        assert.ok(
            level >= nearest(low) && level <= nearest(high),
            `wrong brightness: ${part} is at ${level}, for ${low} to ${high}`,
        )
    }
}

/** Throws an error whose message starts with the kind of fault. */
export function judge(
    cells: Cell[],
    levels: Levels,
    turns: Turns,
    logged: string[],
): void {
    const raw = logged.map(parse)
    judgeBrightness(levels, raw)
    for (const part of "CD")
        assert.ok(
            levels[part].high > 0 ||
                raw.every(look => !look[part].some(Boolean)),
            `wrong brightness: ${part} is lit`,
        )
    const looks = raw.map(look => turns.asSeen(look))
    const visible = cells.filter(cell =>
        turns.showersOf(cell.part).every(part => levels[part].low > 0),
    )
    for (const cell of visible.filter(cell => cell.indicates))
        assert.ok(
            turns.lacksPoint(cell) ||
                looks.every(look => look[cell.part][cell.index!] & 0x80),
            `dark indicator: ${cell.part}${cell.index}`,
        )
    for (const content of new Set(visible.map(cell => cell.content))) {
        const own = visible.filter(cell => cell.content === content)
        judgeContent(content, own, looks)
    }
    judgeBlinking(visible, looks)
}
