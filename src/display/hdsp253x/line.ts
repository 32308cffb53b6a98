import { sleep } from "@devicescript/core"
import { checkInteger } from "../../checks"
import { HdspBus, HdspControl } from "../../chips/hdsp253x"
import { DotFont, FIRST_PICTURE_CELL } from "../../text/dots/font"
import { COLUMNS, ROWS, toColumns } from "../../text/dots/shape"
import { ALL_POINTS, SPACE } from "../../text/font"
import { spellingsOf } from "../../text/spellings"
import { BaseDisplay, toBytes } from "../base"
import { DisplayOptions } from "../types"
import { brightnessBits } from "./heat"
import { CELLS } from "./memory"
import { HdspScreen } from "./screen"

export interface HdspLineOptions extends DisplayOptions {
    heatGuard?: boolean
}

/**
 * What a line of HDSP-253x chips shows. Its cells are the glyph numbers of a `DotFont`.
 *
 * @devsWhenUsed
 */
export class HdspLine extends BaseDisplay {
    declare font: DotFont
    protected screens: HdspScreen[] = []
    /** One byte per cell; undefined without the FL pin. */
    protected flash: Buffer
    /** The brightness that all chips were last given. Undefined makes the next pass look at each in full. */
    protected sentLevel: number = undefined
    private control = 0
    /** The control word's flash and blink bits. */
    protected mode = 0
    /** The cells as the chips were last given them. */
    private drawn: Buffer

    constructor(
        bus: HdspBus,
        chips: number,
        canFlash: boolean,
        options: HdspLineOptions,
    ) {
        super(chips * CELLS, new DotFont(), ALL_POINTS, undefined, options)
        for (let chip = 0; chip < chips; chip++)
            this.screens.push(
                new HdspScreen(
                    bus,
                    chip * CELLS,
                    this.font,
                    options.heatGuard ?? true,
                ),
            )
        this.drawn = Buffer.alloc(this.width)
        this.font.picture = Buffer.alloc(this.width * COLUMNS)
        this.flash = canFlash ? Buffer.alloc(this.width) : undefined
    }

    async setBlink(on: boolean): Promise<void> {
        this.switchMode(HdspControl.Blink, on)
        await this.flusher.update()
    }

    async setFlash(position: number, on: boolean): Promise<void> {
        const { flash } = this
        if (!flash) throw new TypeError("setFlash needs the flash pin")
        flash[checkInteger("position", position, 0, this.width - 1)] = on
            ? 1
            : 0
        this.switchMode(HdspControl.Flash, flash.indexOf(1) >= 0)
        await this.flusher.update()
    }

    async defineCharacter(
        character: string,
        rows: Buffer | number[],
    ): Promise<number> {
        const { font } = this
        const columns = toColumns(toBytes("rows", rows, ROWS, 0x1f))
        const spellings = await spellingsOf(character)
        const count = font.userGlyphs.length
        const slot = font.define(spellings, columns)
        const glyph = font.userGlyphs[slot]
        if (slot < count) this.outdate(glyph)
        else {
            for (const screen of this.screens) screen.reserve(glyph)
            this.sentLevel = undefined
            // A text may have been showing a stand-in for it.
            await this.redraw()
        }
        await this.flusher.update()
        return slot
    }

    async showDots(columns: Buffer | number[]): Promise<void> {
        const longest = this.width * COLUMNS
        // A buffer holds nothing but bytes, so only its length can be wrong.
        if (!(columns instanceof Buffer) || columns.length > longest)
            columns = toBytes("columns", columns, longest, 0xff)
        this.putDots(columns)
        await this.flusher.update()
    }

    /** Takes what fits and clears the rest. A cell with the same columns as in `kept` keeps its glyph. */
    putDots(columns: Buffer, kept?: Buffer): void {
        this.takeOver()
        const { cells, font, screens, width } = this
        const before = font.picture
        const picture = (font.picture = Buffer.alloc(before.length))
        picture.blitAt(0, columns, 0, before.length)
        for (let cell = 0, at = 0; cell < width; cell++, at += COLUMNS) {
            // A word and a byte stand for the five columns, which saves a loop.
            const left = picture.getAt(at, "i32")
            const right = picture[at + 4]
            let glyph = FIRST_PICTURE_CELL + (cell & (CELLS - 1))
            if (left !== before.getAt(at, "i32") || right !== before[at + 4])
                screens[cell >> 3].outdate(glyph)
            if (kept)
                if (left === kept.getAt(at, "i32") && right === kept[at + 4])
                    continue
            if (!((left | right) & 0x7f7f7f7f)) glyph = SPACE
            cells[cell] = glyph
        }
    }

    /** The columns that are lit. */
    dots(): Buffer {
        const { cells, font, width } = this
        const columns = Buffer.alloc(width * COLUMNS)
        for (let cell = 0; cell < width; cell++) {
            const position = cell & (CELLS - 1)
            const lacksSlot = (this.screens[cell >> 3].lacking >> position) & 1
            const glyph = lacksSlot ? font.fallback(cells[cell]) : cells[cell]
            font.copyColumns(glyph, cell - position, columns, cell * COLUMNS)
        }
        // A picture may have had an eighth row.
        for (let i = 0; i < columns.length; i++) columns[i] &= 0x7f
        return columns
    }

    /** The glyph has another shape now. */
    outdate(glyph: number): void {
        for (const screen of this.screens) screen.outdate(glyph)
    }

    protected switchMode(bit: HdspControl, on: boolean): void {
        this.mode = on ? this.mode | bit : this.mode & ~bit
        this.sentLevel = undefined
    }

    protected async send(everything: boolean): Promise<void> {
        const { cells, drawn, screens, width } = this
        const all = everything || this.brightness !== this.sentLevel
        if (all)
            this.control =
                this.mode | brightnessBits((this.sentLevel = this.brightness))
        let hasDrawn = false
        for (let at = 0; at < width; at += CELLS) {
            const screen = screens[at >> 3]
            // Two words compare a chip's eight cells, so an unchanged chip costs less than a write cycle.
            if (
                !all &&
                !screen.staleSlots &&
                cells.getAt(at, "i32") === drawn.getAt(at, "i32") &&
                cells.getAt(at + 4, "i32") === drawn.getAt(at + 4, "i32")
            )
                continue
            if (hasDrawn) await sleep(0)
            hasDrawn = true
            if (everything) screen.forget()
            drawn.blitAt(at, cells, at, CELLS)
            await screen.draw(drawn, this.control, all && this.flash)
        }
        this.font.pool?.settle()
    }
}
