import { sleep } from "@devicescript/core"
import { HdspBus, HdspControl } from "../../chips/hdsp253x"
import { checkInteger } from "../../checks"
import { COLUMNS, DotFont, FIRST_PICTURE_CELL, ROWS } from "../../text/dots"
import { ALL_POINTS, SPACE } from "../../text/font"
import { BaseDisplay, toBytes } from "../base"
import { CELLS, HdspScreen } from "./screen"
import { brightnessBits } from "./heat"
import { DisplayOptions } from "../types"

export interface HdspLineOptions extends DisplayOptions {
    heatGuard?: boolean
}

const LEFT_COLUMN = 1 << (COLUMNS - 1)

/**
 * What a line of HDSP-253x chips shows. Its cells are the glyph numbers of a `DotFont`.
 *
 * @devsWhenUsed
 */
export class HdspLine extends BaseDisplay {
    protected screens: HdspScreen[] = []
    /** One byte per cell; undefined without the FL pin. */
    protected flash: Buffer
    /** The user's glyphs may differ from those in the chips. */
    protected usersChanged = false
    declare font: DotFont
    private blinking = false

    constructor(
        bus: HdspBus,
        chips: number,
        canFlash: boolean,
        options: HdspLineOptions,
    ) {
        super(chips * CELLS, new DotFont(), ALL_POINTS, undefined, options)
        for (let chip = 0; chip < chips; chip++)
            this.screens.push(
                new HdspScreen(bus, chip, this.font, options.heatGuard ?? true),
            )
        if (canFlash) this.flash = Buffer.alloc(this.width)
    }

    async setBlink(on: boolean): Promise<void> {
        this.blinking = !!on
        await this.flusher.update()
    }

    async setFlash(position: number, on: boolean): Promise<void> {
        if (!this.flash) throw new TypeError("setFlash needs the flash pin")
        this.flash[checkInteger("position", position, 0, this.width - 1)] = on
            ? 1
            : 0
        await this.flusher.update()
    }

    async defineCharacter(
        character: string,
        rows: Buffer | number[],
    ): Promise<number> {
        const slot = await this.font.define(
            character,
            toBytes("rows", rows, ROWS, 0x1f),
        )
        this.usersChanged = true
        await this.redraw()
        await this.flusher.update()
        return slot
    }

    async showDots(columns: Buffer | number[]): Promise<void> {
        this.putDots(toBytes("columns", columns, this.width * COLUMNS, 0xff))
        await this.flusher.update()
    }

    /** Takes what fits and clears the rest. */
    putDots(columns: Buffer): void {
        this.takeOver()
        for (let cell = 0; cell < this.width; cell++) {
            const screen = this.screens[cell >> 3]
            const position = cell & (CELLS - 1)
            if (!position) screen.picture = Buffer.alloc(CELLS * ROWS)
            const picture = screen.picture
            let glyph = SPACE
            for (let column = 0; column < COLUMNS; column++) {
                let dots = (columns[cell * COLUMNS + column] ?? 0) & 0x7f
                if (dots) glyph = FIRST_PICTURE_CELL + position
                for (let at = position * ROWS; dots; at++, dots >>= 1)
                    if (dots & 1) picture[at] |= LEFT_COLUMN >> column
            }
            this.cells[cell] = glyph
        }
    }

    /** The columns shown. ROM characters are dark here: the chip keeps their dots to itself. */
    dots(): Buffer {
        const columns = Buffer.alloc(this.width * COLUMNS)
        for (let cell = 0; cell < this.width; cell++) {
            const glyph = this.cells[cell]
            if (this.font.romCode(glyph) >= 0) continue
            const rows = this.screens[cell >> 3].rows(glyph)
            for (let row = 0; row < ROWS; row++)
                for (let column = 0; column < COLUMNS; column++)
                    if (rows[row] & (LEFT_COLUMN >> column))
                        columns[cell * COLUMNS + column] |= 1 << row
        }
        return columns
    }

    protected async send(everything: boolean): Promise<void> {
        const { cells, flash, screens } = this
        const brightness = brightnessBits(this.brightness)
        const loadUsers = everything || this.usersChanged
        this.usersChanged = false
        let mode = this.blinking ? HdspControl.Blink : 0
        if (flash?.indexOf(1) >= 0) mode |= HdspControl.Flash
        for (let chip = 0, at = 0; chip < screens.length; chip++, at += CELLS) {
            const screen = screens[chip]
            if (everything) screen.forget()
            if (chip) await sleep(0)
            await screen.draw(
                cells.slice(at, at + CELLS),
                brightness,
                mode,
                flash?.slice(at, at + CELLS),
                loadUsers,
            )
        }
    }
}
