import { Geometry } from "./fit"
import { STAND_IN } from "./font"
import { BLANK, MINUS } from "./number"

const DOT_STEPS = "▏▍▋▊█"

/** The cells for a bar from the left, to the nearest step, or dashes if `share` is no number. */
export function fitLevel(geometry: Geometry, share: number): Buffer {
    const { width, font } = geometry
    const cells = Buffer.alloc(width)
    cells.fillAt(0, width, font.numerals[isNaN(share) ? MINUS : BLANK])
    if (!(share > 0)) return cells
    const stepsInCell = font.isDots ? DOT_STEPS.length : 2
    const cellOf = (steps: number): number => {
        // A digit's left side, and then both.
        if (!font.isDots) return steps === 1 ? 0x30 : 0x36
        const glyph = font.glyphOf(DOT_STEPS[steps - 1])
        return glyph < 0 ? STAND_IN : glyph
    }
    const steps = Math.round(Math.min(share, 1) * (width * stepsInCell))
    const full = Math.idiv(steps, stepsInCell)
    if (full) cells.fillAt(0, full, cellOf(stepsInCell))
    const rest = steps - full * stepsInCell
    if (rest) cells[full] = cellOf(rest)
    return cells
}
