import { DRAWN, drawnRows } from "./dot-glyphs"
import { FIRST_EXTRA, Font, SPACE, STAND_IN } from "./font"
import { plainForm } from "./plain"
import { spellingsOf } from "./spellings"

export const ROWS = 7
export const COLUMNS = 5
export const USER_SLOTS = 16
/** Glyphs 1 to 31 are no characters: the first eight name the cells of a picture on one chip. */
export const FIRST_PICTURE_CELL = 1
/** "0123456789ABCDEF- ." */
const DOT_NUMERALS = hex`30 31 32 33 34 35 36 37 38 39 41 42 43 44 45 46 2d 20 2e`

// ROM codes 0 to 31. Code 2, x with a bar, is no single character; its filler is never looked up.
const ROM = "◀¿ ÑñαβδΔηθλμπσΣτΦΩÅåÄäÖöÜü→√²£¥"
// The ROM has an arrow where ASCII has the caret.
export const CARET = 0x5e
const ARROW_UP = FIRST_EXTRA + 32
const FIRST_DRAWN = ARROW_UP + 1
const EXTRAS = ROM + "↑" + DRAWN

// The accented letters that have a glyph, and each as a letter and a combining accent.
const COMPOSED = "ÀÈÌÒÙàèìòùÁÉÍÓÚÝáéíóúýÂÊÎÔÛâêîôûÃÑÕãñõÄËÏÖÜŸäëïöüÿÅåŠŽšžÇç"
const DECOMPOSED =
    "A\u0300E\u0300I\u0300O\u0300U\u0300a\u0300e\u0300i\u0300o\u0300u\u0300" +
    "A\u0301E\u0301I\u0301O\u0301U\u0301Y\u0301a\u0301e\u0301i\u0301o\u0301" +
    "u\u0301y\u0301A\u0302E\u0302I\u0302O\u0302U\u0302a\u0302e\u0302i\u0302" +
    "o\u0302u\u0302A\u0303N\u0303O\u0303a\u0303n\u0303o\u0303A\u0308E\u0308" +
    "I\u0308O\u0308U\u0308Y\u0308a\u0308e\u0308i\u0308o\u0308u\u0308y\u0308" +
    "A\u030aa\u030aS\u030cZ\u030cs\u030cz\u030cC\u0327c\u0327"

/**
 * The glyphs of a 5×7 display, numbered as `foldText` does: in the ROM, drawn here, or the user's.
 *
 * @devsWhenUsed
 */
export class DotFont implements Font {
    readonly numerals = DOT_NUMERALS
    private defined: Record<string, number> = undefined
    /** The glyph in each slot that the user has defined. */
    userGlyphs = Buffer.alloc(0)
    private userRows: Buffer
    private extras = EXTRAS

    glyphOf(character: string): number {
        const defined = this.defined?.[character]
        if (defined) return defined
        if (character.length > 1) {
            const at = DECOMPOSED.indexOf(character)
            if (at < 0 || character.length > 2) return -1
            character = COMPOSED[at >> 1]
        }
        const extra = this.extras.indexOf(character)
        return extra < 0 ? -1 : FIRST_EXTRA + extra
    }

    cellsFor(glyphs: Buffer): Buffer {
        return glyphs
    }

    textOf(cell: number): string {
        if (cell < SPACE) return "?"
        return this.extras[cell - FIRST_EXTRA] ?? String.fromCharCode(cell)
    }

    /** Returns the slot. Throws, changing nothing, for a bad character or when no slot is left. */
    async define(character: string, rows: Buffer): Promise<number> {
        const spellings = await spellingsOf(character)
        character = spellings[0]
        let extras = this.extras
        const glyph = Buffer.from([
            character.byteLength === 1
                ? character.charCodeAt(0)
                : this.glyphOf(character),
        ])
        if (glyph[0] === 0xff) {
            glyph[0] = FIRST_EXTRA + extras.length
            extras += character.length > 1 ? "?" : character
        }
        let slot = this.userGlyphs.indexOf(glyph[0])
        if (slot < 0) {
            slot = this.userGlyphs.length
            if (slot === USER_SLOTS)
                throw new RangeError(
                    `all ${USER_SLOTS} user characters are defined`,
                )
            this.userGlyphs = this.userGlyphs.concat(glyph)
        }
        this.extras = extras
        if (!this.defined) this.defined = {}
        for (const spelling of spellings) this.defined[spelling] = glyph[0]
        if (!this.userRows) this.userRows = Buffer.alloc(USER_SLOTS * ROWS)
        this.userRows.fillAt(slot * ROWS, ROWS, 0)
        this.userRows.set(rows, slot * ROWS)
        return slot
    }

    /** The ROM's code for a glyph, or -1 if it has to be loaded. */
    romCode(glyph: number): number {
        if (glyph < SPACE || glyph === CARET || glyph >= FIRST_DRAWN) return -1
        if (this.userGlyphs.indexOf(glyph) >= 0) return -1
        return glyph === ARROW_UP ? CARET : glyph & ~FIRST_EXTRA
    }

    /** The rows of a character that has to be loaded. */
    rows(glyph: number): Buffer {
        const slot = this.userGlyphs.indexOf(glyph)
        if (slot >= 0)
            return this.userRows.slice(slot * ROWS, (slot + 1) * ROWS)
        const at = glyph === CARET ? 0 : (glyph - FIRST_DRAWN) * ROWS
        return drawnRows().slice(at, at + ROWS)
    }

    /** What the ROM can show in a glyph's place when no slot is free. */
    fallbackCode(glyph: number): number {
        if (glyph === CARET) return CARET
        const character = this.extras[glyph - FIRST_EXTRA]
        const code = plainForm(character)?.charCodeAt(0)
        return code < STAND_IN ? code : STAND_IN
    }
}
