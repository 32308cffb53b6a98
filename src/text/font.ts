export const SPACE = 0x20
export const COMMA = 0x2c
export const FULL_STOP = 0x2e
/** The glyph for a character that has none. */
export const STAND_IN = 0x7f
/** Glyphs from the space to here are ASCII. A font numbers its others as it likes. */
export const FIRST_EXTRA = 0x80

/** A set of points has bit i set if cell i from the left has one, or lies beyond the last. */
export const ALL_POINTS = -1

/** How text becomes glyph numbers, and those become a display's cells. */
export interface Font {
    /** Dots give every glyph a cell. On segments, a full stop can share the cell before it. */
    readonly isDots: boolean
    /** The cells for "0123456789ABCDEF- ", and then for "." where that takes a cell of its own. */
    readonly numerals: Buffer
    /** The glyph for a character that is not plain ASCII, or -1. It may be several code points. */
    glyphOf(character: string): number
    /** The cells for some glyphs, given which of those cells have a point. */
    cellsFor(glyphs: Buffer, points: number): Buffer
    /** The text that one cell reads as. */
    textOf(cell: number): string
}
