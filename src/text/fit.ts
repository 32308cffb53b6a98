import { ALL_POINTS, Font, FULL_STOP, SPACE } from "./font"
import { BLANK } from "./number"

const COLON = 0x3a

/** Some cells, as far as laying things out on them goes. */
export interface Geometry {
    readonly width: number
    readonly font: Font
    /** Which cells have a point. */
    readonly points: number
    /** How many cells stand left of the colon; undefined without one. */
    readonly colonAfter: number
}

/** In halves of the spare cells, how many go on the left. */
export enum Align {
    Left,
    Center,
    Right,
}

/** The set of points, without those beyond the last cell. */
export function pointsWithin(geometry: Geometry): number {
    return geometry.points & ((1 << geometry.width) - 1)
}

/** How many glyphs fill the cells for certain, and show whether there are more. */
export function roomOf(geometry: Geometry): number {
    // On segments, each cell may take a point too, and the colon takes none.
    return geometry.font.isDots ? geometry.width + 1 : 2 * geometry.width + 2
}

/** Cells that read right wherever they stand, so they use points only if every cell has one. */
export function movableCells(geometry: Geometry, glyphs: Buffer): Buffer {
    const points = geometry.points === ALL_POINTS ? ALL_POINTS : 0
    return geometry.font.cellsFor(glyphs, points)
}

/** The cells from `first` up to `end` with the glyphs in them, or undefined if those do not fit. */
export function place(
    geometry: Geometry,
    glyphs: Buffer,
    first: number,
    end: number,
    align: Align,
): Buffer {
    const { font, points } = geometry
    let cells = font.cellsFor(glyphs, ALL_POINTS)
    const spare = end - first - cells.length
    if (spare < 0) return undefined
    // Where a point finds no cell with one it takes a cell itself, and the text may have to move left.
    for (let at = first + ((spare * align) >> 1); at >= first; at--) {
        if (points !== ALL_POINTS) cells = font.cellsFor(glyphs, points >> at)
        if (at + cells.length > end) continue
        const placed = Buffer.alloc(end - first)
        placed.fillAt(0, end, font.numerals[BLANK])
        placed.blitAt(at - first, cells, 0, end)
        return placed
    }
    return undefined
}

/** Sets two texts against the colon, and lights that. Undefined if they do not fit. */
export function placeAtColon(
    geometry: Geometry,
    before: Buffer,
    after: Buffer,
): Buffer {
    const { width, colonAfter } = geometry
    const left = place(geometry, before, 0, colonAfter, Align.Right)
    const right = left && place(geometry, after, colonAfter, width, Align.Left)
    if (!right) return undefined
    const cells = Buffer.alloc(width + 1)
    cells.blitAt(0, left, 0, width)
    cells.blitAt(colonAfter, right, 0, width)
    cells[width] = 1
    return cells
}

/** Text that fits around the colon is set against it, so that 9:05 reads as a time. */
function fitAsItIs(geometry: Geometry, glyphs: Buffer, align: Align): Buffer {
    const at = geometry.colonAfter === undefined ? -1 : glyphs.indexOf(COLON)
    const atColon =
        at >= 0 &&
        placeAtColon(geometry, glyphs.slice(0, at), glyphs.slice(at + 1))
    return atColon || place(geometry, glyphs, 0, geometry.width, align)
}

/**
 * The cells from the left and, if the colon is lit, a 1 after the last; undefined if the glyphs
 * have to scroll. To stand still, text gives up its trailing spaces, and then its colons for points.
 */
export function fitText(
    geometry: Geometry,
    glyphs: Buffer,
    align: Align,
): Buffer {
    // Most text is short and left-aligned, and is spared the search for its place.
    if (
        glyphs.length <= geometry.width &&
        !align &&
        geometry.colonAfter === undefined
    )
        return geometry.font.cellsFor(glyphs, geometry.points)
    const asItIs = fitAsItIs(geometry, glyphs, align)
    if (asItIs) return asItIs

    let { length } = glyphs
    while (glyphs[length - 1] === SPACE) length--
    const trimmed = glyphs.slice(0, length)
    const withoutSpaces = fitAsItIs(geometry, trimmed, align)
    if (withoutSpaces) return withoutSpaces

    for (let i = 0; i < length; i++)
        if (trimmed[i] === COLON) trimmed[i] = FULL_STOP
    return place(geometry, trimmed, 0, geometry.width, align)
}
