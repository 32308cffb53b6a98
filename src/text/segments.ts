import { sleep } from "@devicescript/core"
import { FIRST_EXTRA, Font, SPACE, STAND_IN } from "./font"
import { spellingsOf } from "./spellings"

/** Segments A to G are bits 0 to 6. */
export const POINT_SEGMENT = 0x80
const EXTRAS = "°μ"
const NUMERALS = "0123456789ABCDEF- "
const NUMERAL_SHAPES = hex`3f 06 5b 4f 66 6d 7d 07 7f 6f 77 7c 39 5e 79 71 40 00`

// From the space up, sixteen to a row; then the extras. No glyph uses the point, which text needs.
const SHAPES = hex`
    00 0a 22 36 2d 24 6b 20 39 0f 61 46 08 40 08 52
    3f 06 5b 4f 66 6d 7d 07 7f 6f 09 0d 58 48 4c 53
    3b 77 7c 39 5e 79 71 3d 76 30 1e 75 38 55 37 3f
    73 67 50 6d 78 3e 3e 6a 76 6e 5b 39 64 0f 23 08
    02 5f 7c 58 5e 7b 71 6f 74 10 0e 75 30 55 54 5c
    73 67 50 6d 78 1c 1c 6a 76 6e 5b 46 30 70 01 49
    63 72
`
const COMMA = 0x2c
const FULL_STOP = 0x2e
// Where characters look alike, the first of these is the likeliest meaning.
const READINGS = "0123456789 -_ACEFHJLPU"
const BETWEEN_PAUSES = 32
// With the extras, their numbers still fit a byte.
const MOST_DEFINED = 126

/**
 * The glyphs of one seven-segment display. Its tables stay in flash until a character is defined.
 *
 * @devsWhenUsed
 */
export class SegmentFont implements Font {
    numerals = NUMERAL_SHAPES
    private shapes = SHAPES
    private extras = EXTRAS
    /** The glyph for each spelling of the user's characters. */
    private defined: Record<string, number> = undefined

    glyphOf(character: string): number {
        const extra = this.extras.indexOf(character)
        return (
            this.defined?.[character] ?? (extra < 0 ? -1 : FIRST_EXTRA + extra)
        )
    }

    async cellsFor(glyphs: Buffer, points: number): Promise<Buffer> {
        const { shapes } = this
        const cells = Buffer.alloc(glyphs.length)
        let count = 0
        for (let i = 0; i < glyphs.length; i++) {
            if (i && !(i & (BETWEEN_PAUSES - 1))) await sleep(0)
            const glyph = glyphs[i]
            let shape = shapes[glyph - SPACE]
            const hasPoint = (points >> count) & 1
            if (glyph === FULL_STOP || glyph === COMMA) {
                if (
                    cells[count - 1] < POINT_SEGMENT &&
                    (points >> (count - 1)) & 1
                ) {
                    cells[count - 1] |= POINT_SEGMENT
                    continue
                }
                if (hasPoint) shape = POINT_SEGMENT
            }
            cells[count++] = hasPoint ? shape : shape & ~POINT_SEGMENT
        }
        return cells.slice(0, count)
    }

    /** "?" for a pattern that is no character. */
    textOf(cell: number): string {
        const { shapes } = this
        const shape = cell & ~POINT_SEGMENT
        const point = cell === shape ? "" : "."
        for (let i = 0; i < READINGS.length; i++)
            if (shapes[READINGS.charCodeAt(i) - SPACE] === shape)
                return READINGS[i] + point
        const glyph = SPACE + shapes.indexOf(shape)
        if (glyph < SPACE || glyph === STAND_IN) return "?" + point
        const extra = this.extras[glyph - FIRST_EXTRA]
        return (extra ?? String.fromCharCode(glyph)) + point
    }

    /** Throws, changing nothing, for a bad character or when there is no room. */
    async define(character: string, shape: number): Promise<void> {
        const spellings = await spellingsOf(character)
        const shortest = spellings[0]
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
            this.numerals[i] = shapes[this.numerals[i] - SPACE] & ~POINT_SEGMENT
    }
}
