import { Driver, Lit } from "../../display/lit"
import { DotFont } from "../../text/dots/font"
import { yieldToRuntime } from "../../wire/rest"
import { HdspBus, HdspControl } from "./bus"
import { brightnessBits } from "./heat"
import { CELLS } from "./memory"
import { HdspScreen } from "./screen"

/**
 * A chain of HDSP-253x chips on one bus. The cells that it is handed are glyph numbers of its font.
 *
 * @devsWhenUsed
 */
export class HdspDriver implements Driver {
    readonly canBlink = true
    readonly screens: HdspScreen[] = []
    /** One byte per cell; undefined without the FL pin. */
    readonly flash: Buffer
    /** The cells as the chips were last given them. */
    private drawn: Buffer
    private flashes = false
    /** The brightness that all chips were last given. Undefined makes the next send look at each in full. */
    private sentLevel: number
    private sentMode: number
    /** The control word that goes with those. Undefined before the first send. */
    private control: number

    constructor(
        readonly bus: HdspBus,
        font: DotFont,
        width: number,
        canFlash: boolean,
        heatGuard: boolean,
    ) {
        for (let at = 0; at < width; at += CELLS)
            this.screens.push(new HdspScreen(bus, at, font, heatGuard))
        this.drawn = Buffer.alloc(width)
        this.flash = canFlash ? Buffer.alloc(width) : undefined
    }

    async send(lit: Lit, everything: boolean): Promise<void> {
        const { drawn, screens } = this
        const { cells, brightness } = lit
        let mode = lit.blinks ? HdspControl.Blink : 0
        if (this.flashes && !lit.isCovered) mode |= HdspControl.Flash
        const repeats = everything && this.control !== undefined
        const all =
            everything ||
            brightness !== this.sentLevel ||
            mode !== this.sentMode
        if (all) {
            this.control = mode | brightnessBits(brightness)
            this.sentLevel = brightness
            this.sentMode = mode
        }

        let hasDrawn = false
        for (let at = 0; at < drawn.length; at += CELLS) {
            const screen = screens[at >> 3]
            // Two words compare a chip's eight cells, so an unchanged chip costs less than a write cycle.
            if (
                !all &&
                !screen.staleSlots &&
                cells.getAt(at, "i32") === drawn.getAt(at, "i32") &&
                cells.getAt(at + 4, "i32") === drawn.getAt(at + 4, "i32")
            )
                continue
            if (hasDrawn) await yieldToRuntime()
            hasDrawn = true
            drawn.blitAt(at, cells, at, CELLS)
            await screen.draw(drawn, this.control, all && this.flash)
            if (repeats) await screen.repeat(!!this.flash)
        }
    }

    /** Something other than a send has written to the chips. */
    lookAtAll(): void {
        this.sentLevel = undefined
    }

    putFlash(first: number, count: number, on: boolean): void {
        this.flash.fillAt(first, count, on ? 1 : 0)
        this.flashes = this.flash.indexOf(1) >= 0
        this.lookAtAll()
    }

    /** Gives a glyph of the user's a slot in every chip, for good. */
    reserve(glyph: number): void {
        for (const screen of this.screens) screen.reserve(glyph)
        this.lookAtAll()
    }

    /** The glyph has other dots now. */
    outdate(glyph: number): void {
        for (const screen of this.screens) screen.outdate(glyph)
    }

    /** Whether that cell was given the glyph, and had no slot for it. */
    lacksSlot(cell: number, glyph: number): boolean {
        const { lacking } = this.screens[cell >> 3]
        return !!((lacking >> (cell & 7)) & 1) && this.drawn[cell] === glyph
    }
}
