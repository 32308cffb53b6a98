import { FIRST_EXTRA, Font, SPACE, STAND_IN } from "../font"
import { plainForm } from "../plain"
import { latin } from "./latin"
import { ARROW_UP, BELOW_SPACE, CARET, romColumns } from "./rom"
import { COLUMNS } from "./shape"

export const USER_SLOTS = 16
/** The last eight glyphs are the cells of a picture on one chip. */
export const FIRST_PICTURE_CELL = 0xf8
export const LETTER_NUMBERS = FIRST_PICTURE_CELL - FIRST_EXTRA

// What a number stands for, if not for a letter of the alphabet.
const FREE = 0
const USERS_OWN = 0xff

/** Hands out the letters' numbers again once all are taken. */
export interface NumberPool {
    /** The text being folded now has this number. */
    keep(number: number): void
    /** A number that no text has any more, or -1. */
    reclaim(): number
}

/**
 * The glyphs of a 5×7 display. Those below `FIRST_EXTRA` are the ROM's. The alphabets have more
 * letters than a byte has room for, so a letter gets its number when text first asks for it.
 *
 * @devsWhenUsed
 */
export class DotFont implements Font {
    readonly isDots = true
    readonly numerals = hex`30 31 32 33 34 35 36 37 38 39 41 42 43 44 45 46 2d 20 2e`
    alphabet = latin()
    /** Needed only with a second alphabet. */
    pool: NumberPool = undefined
    /** The glyph in each slot that the user has defined. */
    userGlyphs = hex``
    /** The columns of the last picture in each cell of the display. */
    readonly picture: Buffer
    private userColumns: Buffer
    private userSpellings: Record<string, number> = undefined
    /** By number, from `FIRST_EXTRA`: a place in the alphabet, from 1. */
    private letters = Buffer.alloc(LETTER_NUMBERS)

    constructor(cells: number) {
        this.picture = Buffer.alloc(cells * COLUMNS)
    }

    glyphOf(character: string): number {
        const own = this.userSpellings?.[character]
        if (own !== undefined) return own
        const { alphabet } = this
        while (character.length > 1) {
            const pair = alphabet.accented.indexOf(character.slice(0, 2))
            if (pair < 0) return -1
            character = alphabet.accented[pair - 1] + character.slice(2)
        }
        const letter = alphabet.characters.indexOf(character) + 1
        if (!letter) return BELOW_SPACE.indexOf(character)
        let number = this.letters.indexOf(letter)
        if (number < 0) number = this.takeNumber(letter)
        if (number < 0) return -1
        this.pool?.keep(number)
        return FIRST_EXTRA + number
    }

    cellsFor(glyphs: Buffer): Buffer {
        return glyphs
    }

    textOf(glyph: number): string {
        if (glyph >= SPACE && glyph < STAND_IN)
            return String.fromCharCode(glyph)
        const letter = this.letters[glyph - FIRST_EXTRA] ?? FREE
        return BELOW_SPACE[glyph] ?? this.alphabet.characters[letter - 1] ?? "?"
    }

    /** Copies a glyph's five columns to `at`. A picture's are those of the chip whose first cell is given. */
    copyColumns(
        glyph: number,
        firstCell: number,
        to: Buffer,
        at: number,
    ): void {
        let table = this.picture
        let index = firstCell + glyph - FIRST_PICTURE_CELL
        if (glyph < FIRST_PICTURE_CELL) {
            index = this.userGlyphs.indexOf(glyph)
            if (index >= 0) table = this.userColumns
            else if (glyph < FIRST_EXTRA) {
                table = romColumns()
                index = glyph
            } else {
                table = this.alphabet.columns
                index = this.letters[glyph - FIRST_EXTRA] - 1
            }
        }
        to.blitAt(at, table, index * COLUMNS, COLUMNS)
    }

    /** A glyph that needs no further slot, to show in place of one that finds none. */
    fallback(glyph: number): number {
        if (glyph === CARET) return ARROW_UP
        const code = plainForm(this.textOf(glyph))?.charCodeAt(0)
        return code < STAND_IN ? code : STAND_IN
    }

    /** Gives a character, in all its spellings, a slot and a shape. Throws, changing nothing, if there is no room. */
    define(spellings: string[], columns: Buffer): number {
        const [character] = spellings
        let glyph =
            character.byteLength === 1
                ? character.charCodeAt(0)
                : this.glyphOf(character)
        let slot = glyph < 0 ? -1 : this.userGlyphs.indexOf(glyph)
        if (slot < 0) {
            slot = this.userGlyphs.length
            if (slot === USER_SLOTS)
                throw new RangeError(
                    `all ${USER_SLOTS} user characters are defined`,
                )
            if (glyph < 0) {
                const number = this.takeNumber(USERS_OWN)
                if (number < 0)
                    throw new RangeError(
                        `the text shown has ${LETTER_NUMBERS} loaded glyphs already`,
                    )
                glyph = FIRST_EXTRA + number
            }
            if (!slot) {
                this.userColumns = Buffer.alloc(USER_SLOTS * COLUMNS)
                this.userSpellings = {}
            }
            this.userGlyphs = this.userGlyphs.concat(Buffer.from([glyph]))
        }
        for (const spelling of spellings) this.userSpellings[spelling] = glyph
        this.userColumns.set(columns, slot * COLUMNS)
        return slot
    }

    /** -1 if there is none left. */
    private takeNumber(letter: number): number {
        let number = this.letters.indexOf(FREE)
        if (number < 0) number = this.pool.reclaim()
        if (number >= 0) this.letters[number] = letter
        return number
    }
}
