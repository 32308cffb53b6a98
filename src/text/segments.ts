import { COMMA, FIRST_EXTRA, Font, FULL_STOP, SPACE, STAND_IN } from "./font"
import { POINT_IN_CELL } from "./number"
import { spellingsOf } from "./spellings"

const NUMERALS = "0123456789ABCDEF- "

const SEGMENT_D = 0x08
// With the extras, their numbers still fit a byte.
const MOST_DEFINED = 126

/**
 * The glyphs of one seven-segment display.
 *
 * @devsWhenUsed
 */
export class SegmentFont implements Font {
    readonly isDots = false
    numerals = hex`3f 06 5b 4f 66 6d 7d 07 7f 6f 77 7c 39 5e 79 71 40 00`
    private extras = "°μ"
    // From the space up, sixteen to a row; then the extras. `cellsFor` draws the comma and the full stop.
    private shapes = hex`
        00 0a 22 36 2d 24 6b 20 39 0f 61 46 00 40 00 52
        3f 06 5b 4f 66 6d 7d 07 7f 6f 09 0d 58 48 4c 53
        3b 77 7c 39 5e 79 71 3d 76 30 1e 75 38 55 37 3f
        73 67 50 6d 78 3e 3e 6a 76 6e 5b 39 64 0f 23 08
        02 5f 7c 58 5e 7b 71 6f 74 10 0e 75 30 55 54 5c
        73 67 50 6d 78 1c 1c 6a 76 6e 5b 46 30 70 01 49
        63 72
    `
    /** The glyph for each spelling of the user's characters. */
    private defined: Record<string, number>

    glyphOf(character: string): number {
        const extra = this.extras.indexOf(character)
        return (
            this.defined?.[character] ?? (extra < 0 ? -1 : FIRST_EXTRA + extra)
        )
    }

    cellsFor(glyphs: Buffer, points: number): Buffer {
        const { shapes } = this
        const cells = Buffer.alloc(glyphs.length)
        let count = 0
        for (let i = 0; i < glyphs.length; i++) {
            const glyph = glyphs[i]
            let shape = shapes[glyph - SPACE]
            const hasPoint = (points >> count) & 1
            if (glyph === FULL_STOP || glyph === COMMA) {
                const last = count - 1
                if ((points >> last) & 1 && cells[last] < POINT_IN_CELL) {
                    cells[last] |= POINT_IN_CELL
                    continue
                }
                shape = hasPoint ? POINT_IN_CELL : SEGMENT_D
            }
            cells[count++] = hasPoint ? shape : shape & ~POINT_IN_CELL
        }
        return cells.slice(0, count)
    }

    /** Where characters look alike, a numeral is the likeliest. "?" for a pattern that is none. */
    textOf(cell: number): string {
        const shape = cell & ~POINT_IN_CELL
        const glyph = SPACE + this.shapes.indexOf(shape)
        let text =
            NUMERALS[this.numerals.indexOf(shape)] ??
            this.extras[glyph - FIRST_EXTRA]
        if (!text)
            text =
                glyph < SPACE || glyph === STAND_IN
                    ? "?"
                    : String.fromCharCode(glyph)
        return cell === shape ? text : text + "."
    }

    /** Throws, changing nothing, for a bad character or when there is no room. */
    define(character: string, shape: number): void {
        const spellings = spellingsOf(character)
        const shortest = spellings[0]
        if (shortest === "." || shortest === ",")
            throw new RangeError(
                `character "${shortest}" always lights a point`,
            )
        let glyph =
            shortest.length > 1
                ? (this.defined?.[shortest] ?? -1)
                : this.glyphOf(shortest)
        if (shortest.byteLength === 1) glyph = shortest.charCodeAt(0)
        if (glyph < 0) {
            glyph = SPACE + this.shapes.length
            if (glyph > 0xff)
                throw new RangeError(
                    `all ${MOST_DEFINED} user characters are defined`,
                )
            // One code point for each glyph, so a longer character reads as a question mark.
            this.extras += shortest.length > 1 ? "?" : shortest
        }
        const shapes = Buffer.alloc(
            Math.max(this.shapes.length, glyph - SPACE + 1),
        )
        shapes.set(this.shapes)
        shapes[glyph - SPACE] = shape
        this.shapes = shapes
        if (!this.defined) this.defined = {}
        for (const spelling of spellings) this.defined[spelling] = glyph
        // A point in a digit would make a number another.
        this.numerals = Buffer.from(NUMERALS)
        for (let i = 0; i < NUMERALS.length; i++)
            this.numerals[i] = shapes[this.numerals[i] - SPACE] & ~POINT_IN_CELL
    }
}
