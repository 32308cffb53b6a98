import { sleep } from "@devicescript/core"
import { HdspBus, HdspControl, HdspMemory } from "../../chips/hdsp253x"
import {
    CARET,
    DotFont,
    FIRST_PICTURE_CELL,
    ROWS,
    USER_SLOTS,
} from "../../text/dots"
import { SPACE, STAND_IN } from "../../text/font"
import { coolEnough, countDots, RATED_DOTS, ROM_DOTS } from "./heat"

export const CELLS = 8

// Where `held` keeps its copy of each memory.
const HELD_CHARACTERS = 0
const HELD_FLASH = 8
const HELD_CONTROL = 16
const HELD_UDC_ADDRESS = 17
const HELD_UDC_ROWS = 18
const HELD_SIZE = HELD_UDC_ROWS + USER_SLOTS * ROWS
// Never a value that is written, so whatever is wanted there differs from it.
const UNKNOWN = 0xff
const UDC = 0x80
const ALL_DOTS = hex`1f 1f 1f 1f 1f 1f 1f`

/**
 * One HDSP-253x: what it holds, which glyph is in which of its slots, and how warm it may get.
 *
 * @devsWhenUsed
 */
export class HdspScreen {
    private held = Buffer.alloc(HELD_SIZE)
    /** The glyph in each slot that the user has not taken; 0 for none. */
    private slots = Buffer.alloc(USER_SLOTS)
    /** The lit dots in each cell. */
    private dots = Buffer.alloc(CELLS)
    /** The eight cells of a picture, as seven rows each. */
    picture: Buffer
    /** Every cell is from the ROM, and the user has redrawn no character. */
    private plain = false

    constructor(
        private bus: HdspBus,
        private chip: number,
        private font: DotFont,
        private heatGuard: boolean,
    ) {}

    forget(): void {
        this.held.fillAt(0, HELD_SIZE, UNKNOWN)
    }

    /** The rows of a glyph that is not in the ROM. */
    rows(glyph: number): Buffer {
        if (glyph >= SPACE) return this.font.rows(glyph)
        const at = (glyph - FIRST_PICTURE_CELL) * ROWS
        return this.picture.slice(at, at + ROWS)
    }

    /** Shows eight glyphs. `mode` is the control word's flash and blink bits. */
    async draw(
        glyphs: Buffer,
        brightness: number,
        mode: number,
        flash: Buffer,
        loadUsers: boolean,
    ): Promise<void> {
        if (!loadUsers && this.staysPlain(glyphs))
            this.write(HdspMemory.Characters, glyphs, HELD_CHARACTERS)
        else
            brightness = await this.drawMixed(
                glyphs,
                brightness,
                mode,
                loadUsers,
            )
        if (flash) this.write(HdspMemory.Flash, flash, HELD_FLASH)
        if ((mode | brightness) !== this.held[HELD_CONTROL])
            this.control(mode | brightness)
    }

    /** ASCII from the ROM after the same needs no slots and no heat guard, and most text is that. */
    private staysPlain(glyphs: Buffer): boolean {
        if (!this.plain) return false
        for (let i = 0; i < CELLS; i++) {
            const glyph = glyphs[i]
            if (glyph < SPACE || glyph === CARET || glyph > STAND_IN)
                return false
        }
        this.dots.fillAt(0, CELLS, ROM_DOTS)
        return true
    }

    /** Loads what is not in the ROM, writes the characters and returns the brightness that they bear. */
    private async drawMixed(
        glyphs: Buffer,
        brightness: number,
        mode: number,
        loadUsers: boolean,
    ): Promise<number> {
        const { font, held, dots } = this
        const codes = Buffer.alloc(CELLS)
        if (loadUsers)
            for (let slot = 0; slot < font.userGlyphs.length; slot++)
                if (this.slots[slot]) this.vacate(slot)
        let loads: Buffer[]
        // The dots lit afterwards, and the most that can be lit while old and new cells mix.
        let lit = 0
        let peak = 0
        for (let i = 0; i < CELLS; i++) {
            const glyph = glyphs[i]
            let code = font.romCode(glyph)
            if (code < 0) code = this.place(glyph, glyphs)
            let now = code === SPACE ? 0 : ROM_DOTS
            let most = now
            if (code >= UDC) {
                const rows = this.rows(glyph)
                if (!loads) loads = []
                loads[code - UDC] = rows
                most = now = countDots(rows)
                if (held[HELD_CHARACTERS + i] === code)
                    most = countDots(
                        rows,
                        held,
                        HELD_UDC_ROWS + (code - UDC) * ROWS,
                    )
            }
            codes[i] = code
            lit += now
            peak += most > dots[i] ? most : dots[i]
            dots[i] = now
        }
        const guarded = this.heatGuard && peak > RATED_DOTS
        if (guarded) this.control(mode | coolEnough(brightness, peak))
        if (loadUsers)
            for (let slot = 0; slot < font.userGlyphs.length; slot++)
                await this.load(slot, font.rows(font.userGlyphs[slot]))
        for (let slot = 0; slot < (loads?.length ?? 0); slot++)
            if (loads[slot]) await this.load(slot, loads[slot])
        this.write(HdspMemory.Characters, codes, HELD_CHARACTERS)
        this.plain = !loads && !font.userGlyphs.length
        return guarded ? coolEnough(brightness, lit) : brightness
    }

    /** Frees a slot for another glyph, blanking the cells that still show it. */
    private vacate(slot: number): void {
        this.slots[slot] = 0
        for (let i = 0; i < CELLS; i++)
            if (this.held[HELD_CHARACTERS + i] === (UDC | slot))
                this.write(
                    HdspMemory.Characters + i,
                    hex`20`,
                    HELD_CHARACTERS + i,
                )
    }

    /** Lights every dot at full brightness, whatever the heat guard says. */
    async lightAll(): Promise<void> {
        await this.load(0, ALL_DOTS)
        this.fill(UDC)
        this.control(0)
    }

    /** Shows one code in every cell. */
    fill(code: number): void {
        const codes = Buffer.alloc(CELLS)
        codes.fillAt(0, CELLS, code)
        this.write(HdspMemory.Characters, codes, HELD_CHARACTERS)
    }

    /** Starts the clear function, which keeps the rest of the control word. */
    startClear(): void {
        const control =
            this.held[HELD_CONTROL] & (HdspControl.SelfTestPassed - 1)
        this.control(control | HdspControl.Clear)
        this.held[HELD_CONTROL] = control
        this.held.fillAt(HELD_CHARACTERS, CELLS, SPACE)
        // The sheets disagree on what the flash bits become.
        this.held.fillAt(HELD_FLASH, CELLS, UNKNOWN)
    }

    startSelfTest(): void {
        // The test runs at the brightness written with it, and what is shown may be too much for that.
        this.fill(SPACE)
        this.control(HdspControl.SelfTest)
        this.held.fillAt(0, HELD_UDC_ROWS, UNKNOWN)
    }

    select(slot: number): void {
        this.write(HdspMemory.UdcAddress, Buffer.from([slot]), HELD_UDC_ADDRESS)
    }

    /** The character code that will show a glyph which is not in the ROM. */
    private place(glyph: number, wanted: Buffer): number {
        const { slots, font } = this
        const firstFree = font.userGlyphs.length
        let slot = font.userGlyphs.indexOf(glyph)
        if (slot < 0) slot = slots.indexOf(glyph)
        if (slot >= 0) return UDC | slot
        // Best is an empty slot, then one that is out of sight, then one that is about to be.
        let bestRank = 0
        for (let i = USER_SLOTS - 1; i >= firstFree && bestRank < 3; i--) {
            let rank = 3
            if (slots[i]) {
                if (wanted.indexOf(slots[i]) >= 0) continue
                rank =
                    this.held.indexOf(UDC | i, HELD_CHARACTERS, CELLS) < 0
                        ? 2
                        : 1
            }
            if (rank > bestRank) {
                bestRank = rank
                slot = i
            }
        }
        if (slot < 0) return font.fallbackCode(glyph)
        if (bestRank === 1) this.vacate(slot)
        slots[slot] = glyph
        return UDC | slot
    }

    private async load(slot: number, rows: Buffer): Promise<void> {
        const at = HELD_UDC_ROWS + slot * ROWS
        let same = 0
        while (same < ROWS && rows[same] === this.held[at + same]) same++
        if (same === ROWS) return
        this.select(slot)
        this.write(HdspMemory.UdcRows, rows, at)
        // Sixteen glyphs in one go would come near the VM's limit on running without a pause.
        await sleep(0)
    }

    private control(word: number): void {
        this.write(HdspMemory.ControlWord, Buffer.from([word]), HELD_CONTROL)
    }

    private write(address: number, values: Buffer, heldAt: number): void {
        this.bus.write(this.chip, address, values, this.held, heldAt)
    }
}
