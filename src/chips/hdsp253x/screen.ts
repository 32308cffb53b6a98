import { DotFont, USER_SLOTS } from "../../text/dots/font"
import { ARROW_UP, CARET } from "../../text/dots/rom"
import { COLUMNS, ROWS, writeRows } from "../../text/dots/shape"
import { SPACE } from "../../text/font"
import { yieldToRuntime } from "../../wire/rest"
import { HdspBus, HdspControl, HdspMemory, HdspWrite } from "./bus"
import { Guarded, guardHeat } from "./heat"
import {
    CELLS,
    CONTROL_AT,
    FLASH_AT,
    MEMORY_BYTES,
    SLOT_BYTES,
    SLOTS_AT,
    UDC,
    UDC_ADDRESS_AT,
    UNKNOWN,
} from "./memory"

const GLYPHS = 256
const NO_CODE = 0xff

/**
 * One HDSP-253x: what it holds, and which glyph is in which of its slots. A glyph that the chip
 * has costs one look-up. Only a new or redrawn one is placed, turned into rows and counted.
 *
 * @devsWhenUsed
 */
export class HdspScreen implements Guarded {
    /** A bit for each slot that may lack the rows of its glyph. */
    staleSlots: number
    /** A bit for each cell whose glyph found no slot. */
    lacking = 0
    private codeOfGlyph = Buffer.alloc(GLYPHS)
    private glyphInSlot = Buffer.alloc(USER_SLOTS)
    readonly wanted = Buffer.alloc(MEMORY_BYTES)
    readonly held = Buffer.alloc(MEMORY_BYTES)
    readonly slotDots = Buffer.alloc(USER_SLOTS)
    heavySlots = 0
    private write: HdspWrite
    private userSlots = 0
    private lastTaken = 0

    constructor(
        bus: HdspBus,
        private firstCell: number,
        private font: DotFont,
        private heatGuard: boolean,
    ) {
        const codes = this.codeOfGlyph
        for (let glyph = 0; glyph < GLYPHS; glyph++)
            codes[glyph] = glyph < UDC ? glyph : NO_CODE
        codes[ARROW_UP] = CARET
        codes[CARET] = NO_CODE
        this.write = bus.writer(firstCell / CELLS, this.wanted, this.held)
        this.forget()
    }

    forget(): void {
        this.held.fillAt(0, MEMORY_BYTES, UNKNOWN)
        this.staleSlots = (1 << USER_SLOTS) - 1
    }

    /** Gives the lowest of the shared slots to a glyph of the user's, for good. */
    reserve(glyph: number): void {
        this.assign(this.userSlots++, glyph)
    }

    /** The glyph has another shape now. */
    outdate(glyph: number): void {
        const code = this.codeOfGlyph[glyph]
        if (code >= UDC && code !== NO_CODE)
            this.staleSlots |= 1 << (code - UDC)
    }

    /** Shows this chip's eight of the chain's `cells`. `flash` is left out unless it may have changed. */
    async draw(cells: Buffer, control: number, flash: Buffer): Promise<void> {
        const { codeOfGlyph, wanted, held, firstCell } = this
        for (let i = 0; i < CELLS; i++)
            wanted[i] = codeOfGlyph[cells[firstCell + i]]
        this.lacking = 0
        let cell = wanted.indexOf(NO_CODE, 0, CELLS)
        for (let placed = 1; cell >= 0; placed++) {
            wanted[cell] = this.place(cells[firstCell + cell], cell)
            // Eight new glyphs take 30 ms. The pauses here and in `loadSlots` keep each stretch near 5.
            if (placed & 1) await yieldToRuntime()
            cell = wanted.indexOf(NO_CODE, cell, CELLS)
        }
        if (this.staleSlots || (this.heavySlots && this.usesSlots()))
            control = await this.loadSlots(control)
        this.write(HdspMemory.Characters, 0, CELLS)
        if (flash) {
            wanted.blitAt(FLASH_AT, flash, firstCell, CELLS)
            this.write(HdspMemory.Flash, FLASH_AT, FLASH_AT + CELLS)
        }
        if (control !== held[CONTROL_AT]) this.setControl(control)
    }

    /**
     * Writes again all that the last `draw` needs, for a chip that may have lost it. One that has not
     * shows no change. The brightness goes first, since it may be all that keeps the rest cool.
     */
    async repeat(hasFlash: boolean): Promise<void> {
        const { wanted, held, userSlots } = this
        await yieldToRuntime()
        const control = held[CONTROL_AT]
        held.fillAt(0, MEMORY_BYTES, UNKNOWN)
        this.setControl(control)
        for (let slot = 0; slot < USER_SLOTS; slot++)
            if (slot < userSlots || wanted.indexOf(UDC | slot, 0, CELLS) >= 0) {
                this.writeSlot(slot)
                await yieldToRuntime()
            } else if (slot >= this.userSlots) {
                this.release(slot)
                this.heavySlots &= ~(1 << slot)
            }
        this.write(HdspMemory.Characters, 0, CELLS)
        if (hasFlash) this.write(HdspMemory.Flash, FLASH_AT, FLASH_AT + CELLS)
    }

    /** Characters of the ROM, before and after, cannot be too hot. */
    private usesSlots(): boolean {
        const { wanted, held } = this
        // Bit 7 of four codes at a time. A loop would add 0.3 ms to every update after a picture.
        const codes =
            wanted.getAt(0, "i32") |
            wanted.getAt(4, "i32") |
            held.getAt(0, "i32") |
            held.getAt(4, "i32")
        return !!(codes & 0x80808080)
    }

    /** The code for a glyph that had none when the send began. Slots take turns, so the first try mostly fits. */
    private place(glyph: number, cell: number): number {
        const { codeOfGlyph, wanted, held, userSlots } = this
        if (codeOfGlyph[glyph] !== NO_CODE) return codeOfGlyph[glyph]
        const shared = USER_SLOTS - userSlots
        // The first time round spares the slots that are still in view.
        for (let tries = 0; tries < 2 * shared; tries++) {
            if (--this.lastTaken < userSlots) this.lastTaken = USER_SLOTS - 1
            const code = UDC | this.lastTaken
            if (wanted.indexOf(code, 0, CELLS) >= 0) continue
            if (tries < shared && held.indexOf(code, 0, CELLS) >= 0) continue
            this.assign(this.lastTaken, glyph)
            return code
        }
        this.lacking |= 1 << cell
        return codeOfGlyph[this.font.fallback(glyph)]
    }

    private assign(slot: number, glyph: number): void {
        this.release(slot)
        this.glyphInSlot[slot] = glyph
        this.codeOfGlyph[glyph] = UDC | slot
        this.staleSlots |= 1 << slot
    }

    private release(slot: number): void {
        const glyph = this.glyphInSlot[slot]
        if (this.codeOfGlyph[glyph] === (UDC | slot))
            this.codeOfGlyph[glyph] = NO_CODE
    }

    /**
     * Loads the stale slots that are wanted or the user's, dimming first if any cycle of this send
     * would be too hot. Returns the control word that the new content bears.
     */
    private async loadSlots(control: number): Promise<number> {
        const { wanted, held } = this
        const { copyColumns } = this.font
        const columns = Buffer.alloc(COLUMNS)
        const slots: number[] = []
        let stale = this.staleSlots
        this.staleSlots = 0
        for (let slot = 0; stale; slot++, stale >>= 1) {
            if (!(stale & 1)) continue
            if (
                wanted.indexOf(UDC | slot, 0, CELLS) < 0 &&
                slot >= this.userSlots
            ) {
                this.release(slot)
                continue
            }
            const at = SLOTS_AT + slot * SLOT_BYTES
            copyColumns(this.glyphInSlot[slot], this.firstCell, columns, 0)
            writeRows(columns, wanted, at)
            // Two words that overlap compare the seven rows.
            if (
                wanted.getAt(at, "i32") !== held.getAt(at, "i32") ||
                wanted.getAt(at + 3, "i32") !== held.getAt(at + 3, "i32")
            )
                slots.push(slot)
        }
        if (slots.length > 2) await yieldToRuntime()
        if (this.heatGuard) control = guardHeat(this, slots, control)
        for (let load = 0; load < slots.length; load++) {
            if (load & 1) await yieldToRuntime()
            this.writeSlot(slots[load])
        }
        return control
    }

    private writeSlot(slot: number): void {
        const at = SLOTS_AT + slot * SLOT_BYTES
        this.select(slot)
        this.write(HdspMemory.UdcRows, at, at + ROWS)
    }

    select(slot: number): void {
        this.wanted[UDC_ADDRESS_AT] = slot
        this.write(HdspMemory.UdcAddress, UDC_ADDRESS_AT, UDC_ADDRESS_AT + 1)
    }

    /** Lights every dot at full brightness, whatever the heat guard says. It does not count them, so `forget` must follow. */
    lightAll(): void {
        this.wanted.fillAt(SLOTS_AT, ROWS, 0x1f)
        this.writeSlot(0)
        this.fill(UDC)
        this.setControl(0)
    }

    /** Shows one code in every cell. */
    fill(code: number): void {
        this.wanted.fillAt(0, CELLS, code)
        this.write(HdspMemory.Characters, 0, CELLS)
    }

    /** Starts the clear function, which keeps the rest of the control word. */
    startClear(): void {
        const { held } = this
        const control = held[CONTROL_AT] & (HdspControl.SelfTestPassed - 1)
        this.setControl(control | HdspControl.Clear)
        held[CONTROL_AT] = control
        held.fillAt(0, CELLS, SPACE)
        // The sheets disagree on what the flash bits become.
        held.fillAt(FLASH_AT, CELLS, UNKNOWN)
    }

    startSelfTest(): void {
        // The test runs at the brightness written with it, and what is shown may be too much for that.
        this.fill(SPACE)
        this.setControl(HdspControl.SelfTest)
        this.held.fillAt(0, SLOTS_AT, UNKNOWN)
    }

    setControl(word: number): void {
        this.wanted[CONTROL_AT] = word
        this.write(HdspMemory.ControlWord, CONTROL_AT, CONTROL_AT + 1)
    }
}
