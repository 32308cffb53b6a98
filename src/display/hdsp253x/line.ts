import { sleep } from "@devicescript/core"
import { checkInteger } from "../../checks"
import { HdspBus, HdspControl } from "../../chips/hdsp253x"
import { DotFont, FIRST_PICTURE_CELL } from "../../text/dots/font"
import { COLUMNS, ROWS, toColumns } from "../../text/dots/shape"
import { ALL_POINTS, SPACE } from "../../text/font"
import { spellingsOf } from "../../text/spellings"
import { BaseDisplay, toBytes } from "../base"
import { Blinking, BlinkOf } from "../blink"
import { Part } from "../part"
import { Sender } from "../sender"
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
    readonly part: Part
    protected screens: HdspScreen[]
    /** One byte per cell; undefined without the FL pin. */
    protected flash: Buffer
    /** What needs the bus to itself. The next pass starts with these. */
    protected jobs: (() => Promise<void>)[]
    /** The brightness that all chips were last given. Undefined makes the next pass look at each in full. */
    protected sentLevel: number
    private sentBlinking: Blinking
    /** The control word that goes with those. Undefined before the first pass. */
    private control: number
    /** The cells as the chips were last given them. */
    private drawn: Buffer

    constructor(
        bus: HdspBus,
        chips: number,
        canFlash: boolean,
        options: HdspLineOptions,
    ) {
        const width = chips * CELLS
        const { brightness, scrollMs, refreshMs } = options
        const part = new Part(width, SPACE, ALL_POINTS, undefined, brightness)
        super(part.whole(), new DotFont(), ALL_POINTS, scrollMs)
        part.sender = new Sender(this.send, refreshMs)
        this.part = part
        this.jobs = []
        this.screens = []
        const heatGuard = options.heatGuard ?? true
        for (let at = 0; at < width; at += CELLS)
            this.screens.push(new HdspScreen(bus, at, this.font, heatGuard))
        this.drawn = Buffer.alloc(width)
        this.font.picture = Buffer.alloc(width * COLUMNS)
        this.flash = canFlash ? Buffer.alloc(width) : undefined
    }

    async setFlash(position: number, on: boolean): Promise<void> {
        const { flash } = this
        if (!flash) throw new TypeError("setFlash needs the flash pin")
        flash[checkInteger("position", position, 0, this.width - 1)] = on
            ? 1
            : 0
        this.sentLevel = undefined
        await this.update()
    }

    async defineCharacter(
        character: string,
        rows: Buffer | number[],
    ): Promise<number> {
        const { font } = this
        const columns = toColumns(toBytes("rows", rows, ROWS, 0x1f))
        const spellings = spellingsOf(character)
        const count = font.userGlyphs.length
        const slot = font.define(spellings, columns)
        const glyph = font.userGlyphs[slot]
        if (slot < count) this.outdate(glyph)
        else {
            for (const screen of this.screens) screen.reserve(glyph)
            this.sentLevel = undefined
        }
        // Content that is being kept stays, and the first write loads the character.
        if (this.part.sender.fiber) this.part.sender.wake()
        await this.redraw()
        return slot
    }

    async showDots(columns: Buffer | number[]): Promise<void> {
        const longest = this.width * COLUMNS
        // A buffer holds nothing but bytes, so only its length can be wrong.
        if (!(columns instanceof Buffer) || columns.length > longest)
            columns = toBytes("columns", columns, longest, 0xff)
        this.putDots(columns)
        await this.sent()
    }

    /** Takes what fits and clears the rest. A cell with the same columns as in `kept` keeps its glyph. */
    putDots(columns: Buffer, kept?: Buffer): void {
        const { font, screens, width } = this
        const cells = Buffer.from(this.part.cells)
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
            if (
                kept &&
                left === kept.getAt(at, "i32") &&
                right === kept[at + 4]
            )
                continue
            if (!((left | right) & 0x7f7f7f7f)) glyph = SPACE
            cells[cell] = glyph
        }
        this.write(cells, false)
    }

    /** The columns that are lit. */
    dots(): Buffer {
        const { font, width } = this
        const { cells } = this.part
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

    /** The chips blink a whole display, and flash single cells, by themselves. */
    private modeBits(): number {
        const blinks = this.part.blinking?.marks[0] & BlinkOf.Display
        const flashes = this.flash?.indexOf(1) >= 0
        return (
            (blinks ? HdspControl.Blink : 0) | (flashes ? HdspControl.Flash : 0)
        )
    }

    private async send(everything: boolean): Promise<void> {
        const { part, drawn, screens, width, jobs } = this
        while (jobs.length) {
            await jobs.shift()()
            await sleep(0)
        }

        const { blinking, brightness } = part
        const repeats = everything && this.control !== undefined
        const all =
            everything ||
            brightness !== this.sentLevel ||
            blinking !== this.sentBlinking
        if (all) {
            this.control = this.modeBits() | brightnessBits(brightness)
            this.sentLevel = brightness
            this.sentBlinking = blinking
        }
        let { cells } = part
        if (blinking && blinking.isDark)
            cells = blinking.steadyCells(BlinkOf.Field)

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
            drawn.blitAt(at, cells, at, CELLS)
            await screen.draw(drawn, this.control, all && this.flash)
            if (repeats) await screen.repeat(!!this.flash)
        }
    }
}
