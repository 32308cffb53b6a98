import { checkInteger } from "../checks"
import { foldText } from "./fold"
import { ALL_POINTS, Font, SPACE } from "./font"
import { BLANK, layoutNumber, NumberFormat } from "./number"

const COLON = 0x3a
const FULL_STOP = 0x2e

/** A row of cells, as far as laying things out on it goes. */
export interface Shape {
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

/** Cells that read right wherever they stand, so they use points only if every cell has one. */
export async function movableCells(
    shape: Shape,
    glyphs: Buffer,
): Promise<Buffer> {
    const points = shape.points === ALL_POINTS ? ALL_POINTS : 0
    return await shape.font.cellsFor(glyphs, points)
}

/** Fills `view` from `first` up to `end`, and returns whether the glyphs fit there. */
async function place(
    shape: Shape,
    view: Buffer,
    glyphs: Buffer,
    first: number,
    end: number,
    align: Align,
): Promise<boolean> {
    const { font, points } = shape
    let cells = await font.cellsFor(glyphs, ALL_POINTS)
    const spare = end - first - cells.length
    if (spare < 0) return false
    // Where a point finds no cell with one it takes a cell itself, and the text may have to move left.
    for (let at = first + ((spare * align) >> 1); at >= first; at--) {
        if (points !== ALL_POINTS)
            cells = await font.cellsFor(glyphs, points >> at)
        if (at + cells.length > end) continue
        view.fillAt(first, end - first, font.numerals[BLANK])
        view.blitAt(at, cells, 0, end)
        return true
    }
    return false
}

/**
 * The cells from the left and, if the colon is lit, a 1 after the last; undefined if the glyphs
 * have to scroll. Text that fits around the colon is set against it, so that 9:05 reads as a time.
 */
export async function fitText(
    shape: Shape,
    glyphs: Buffer,
    align: Align,
): Promise<Buffer> {
    const { width, colonAfter } = shape
    // Most text is short and left-aligned, and is spared the search for its place.
    if (glyphs.length <= width && !align && colonAfter === undefined)
        return await shape.font.cellsFor(glyphs, shape.points)
    const view = Buffer.alloc(width + 1)
    // As it is, then without trailing spaces, then with points for colons.
    for (let attempt = 0; attempt < 3; attempt++) {
        let { length } = glyphs
        // Even with a point after every cell, longer text cannot fit.
        if (length <= 2 * width + 1) {
            const at = colonAfter === undefined ? -1 : glyphs.indexOf(COLON)
            if (at >= 0)
                if (
                    await place(
                        shape,
                        view,
                        glyphs.slice(0, at),
                        0,
                        colonAfter,
                        Align.Right,
                    )
                )
                    if (
                        await place(
                            shape,
                            view,
                            glyphs.slice(at + 1),
                            colonAfter,
                            width,
                            Align.Left,
                        )
                    ) {
                        view[width] = 1
                        return view
                    }
            if (await place(shape, view, glyphs, 0, width, align)) return view
        } else if (attempt) break
        if (attempt) {
            while (length--)
                if (glyphs[length] === COLON) glyphs[length] = FULL_STOP
        } else {
            while (glyphs[length - 1] === SPACE) length--
            glyphs = glyphs.slice(0, length)
        }
    }
    return undefined
}

/** The cells for a number between its prefix and its suffix. Throws if those leave it no cell. */
export async function fitReading(
    shape: Shape,
    value: number,
    format: NumberFormat,
): Promise<Buffer> {
    const { width, font, points } = shape
    const left = await font.cellsFor(
        await foldText(format.prefix ?? "", font),
        points,
    )
    const right = await movableCells(
        shape,
        await foldText(format.suffix ?? "", font),
    )
    const taken = checkInteger(
        "the width of prefix and suffix",
        left.length + right.length,
        0,
        width - 1,
    )
    const number = Buffer.alloc(width - taken)
    layoutNumber(number, font.numerals, points >> left.length, value, format)
    const view = Buffer.alloc(width)
    view.blitAt(0, left, 0, width)
    view.blitAt(left.length, number, 0, width)
    view.blitAt(width - right.length, right, 0, width)
    return view
}
