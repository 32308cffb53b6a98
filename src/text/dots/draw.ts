import { checkText, TextCursor } from "../fold"
import { DotFont } from "./font"
import { COLUMNS } from "./shape"

const LONGEST_TEXT = 128
// A long text may have more letters than the font has numbers for at once.
const GLYPHS_AT_ONCE = 16

/** Five columns for each glyph of a text. */
export function drawText(font: DotFont, text: string): Buffer {
    checkText(text, LONGEST_TEXT)
    const cursor = new TextCursor(text, font, GLYPHS_AT_ONCE)
    let columns = Buffer.alloc(0)
    for (let isLast = false; !isLast;) {
        const glyphs = cursor.fold()
        isLast = cursor.next >= cursor.end
        // A mark may yet follow the last character, and change its glyphs.
        const lastStart = cursor.starts[glyphs.length - 1]
        const count = isLast ? glyphs.length : cursor.starts.indexOf(lastStart)
        const drawn = Buffer.alloc(count * COLUMNS)
        for (let i = 0; i < count; i++)
            font.copyColumns(glyphs[i], 0, drawn, i * COLUMNS)
        columns = columns.concat(drawn)
        cursor.drop(count)
    }
    return columns
}
