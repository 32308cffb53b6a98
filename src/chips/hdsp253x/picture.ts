// Dots in and out of a view of HDSPs, which is always one run.
import { View, write } from "../../display/view"
import { DotFont, FIRST_PICTURE_CELL } from "../../text/dots/font"
import { COLUMNS } from "../../text/dots/shape"
import { SPACE } from "../../text/font"
import { HdspDriver } from "./driver"
import { CELLS } from "./memory"

/** Takes what fits and clears the rest. A cell with the same columns as in `kept` keeps its glyph. */
export function putDots(view: View, columns: Buffer, kept?: Buffer): void {
    const { part, first, width } = view.runs[0]
    const { screens } = part.driver as HdspDriver
    const { picture } = view.font as DotFont
    const cells = view.content()
    const before = Buffer.from(picture)
    picture.fillAt(first * COLUMNS, width * COLUMNS, 0)
    picture.blitAt(first * COLUMNS, columns, 0, width * COLUMNS)
    for (let cell = first; cell < first + width; cell++) {
        const at = cell * COLUMNS
        // A word and a byte stand for the five columns, which saves a loop.
        const left = picture.getAt(at, "i32")
        const right = picture[at + 4]
        let glyph = FIRST_PICTURE_CELL + (cell & (CELLS - 1))
        if (left !== before.getAt(at, "i32") || right !== before[at + 4])
            screens[cell >> 3].outdate(glyph)
        if (kept && left === kept.getAt(at, "i32") && right === kept[at + 4])
            continue
        if (!((left | right) & 0x7f7f7f7f)) glyph = SPACE
        cells[cell - first] = glyph
    }
    write(view, cells, false)
}

/** The columns of a whole display's content. */
export function dotsIn(view: View): Buffer {
    const { part, width } = view.runs[0]
    const font = view.font as DotFont
    const driver = part.driver as HdspDriver
    const columns = Buffer.alloc(width * COLUMNS)
    for (let cell = 0; cell < width; cell++) {
        let glyph = part.content.cells[cell]
        if (driver.lacksSlot(cell, glyph)) glyph = font.fallback(glyph)
        font.copyColumns(glyph, cell & ~(CELLS - 1), columns, cell * COLUMNS)
    }
    // A picture may have had an eighth row.
    for (let i = 0; i < columns.length; i++) columns[i] &= 0x7f
    return columns
}
