import { LONG_AGO, checkRange, copyOut } from "./chip"
import { HDSP253xBus, NOT_FLASH, SETTLE_US } from "./hdsp253x-bus"
import { romRow } from "./hdsp253x-rom"

const POSITIONS = 8
const ROWS = 7
const SPACE = 0x20
const IS_UDC = 0x80

// Sections of memory, by A4 and A3.
const SECTION = 0x18
const UDC_ADDRESS = 0x00
const UDC_RAM = 0x08
const CONTROL_WORD = 0x10

const BLANKED = 0x07
const TEST_PASSED = 0x20
const START_TEST = 0x40
const CLEAR = 0x80

const SELF_TEST_US = 9_200_000
const RATED_LOAD = 160
const LAMP_TEST_US = 10_000_000

// Tables of one character per entry, which stay in flash.
const PERCENT_BY_LEVEL = "\x64\x50\x35\x28\x1b\x14\x0d\x00"
const DOTS_IN_ROW = "01121223122323341223233423343445"

export interface HDSP253xModelOptions {
    seed?: number
    failSelfTest?: boolean
    /** A clear fills the Flash RAM with zeros, as the sheets of sibling parts say, not with ones. */
    clearZeroesFlash?: boolean
}

/**
 * An HDSP-253x with pins "d0"…"d7", "a0"…"a4", "ce", "wr", "rd", "fl" and "rst". Every memory
 * starts random, and bits that the sheet leaves undefined read as random too.
 * @devsWhenUsed
 */
export class HDSP253xModel extends HDSP253xBus {
    controlWord = 0
    /** The user character, 0 to 15, that the UDC RAM gives access to. */
    udcAddress = 0
    /** The highest lit dots × brightness after any write cycle. Set it to 0 to start again. */
    peakLoad = 0
    failSelfTest: boolean
    private readonly clearedFlashBit: number
    private readonly codes = Buffer.alloc(POSITIONS)
    private readonly flash = Buffer.alloc(POSITIONS)
    private readonly udc = Buffer.alloc(16 * ROWS)
    /** Dots per position, so that a write recounts only what it changed. */
    private readonly dotCounts = Buffer.alloc(POSITIONS)
    private dotTotal = 0
    /** 0 with no self test running, else 1 or 2 for the checkerboard that it shows. */
    private testPattern = 0
    private patternEndUs = Infinity
    private overloaded = false
    private overheatUs = Infinity

    constructor(options: HDSP253xModelOptions = {}) {
        super(options.seed)
        this.failSelfTest = options.failSelfTest ?? false
        this.clearedFlashBit = options.clearZeroesFlash ? 0 : 1
        this.onPowerOn(LONG_AGO)
    }

    /** The eight codes, leftmost first. With bit 7 set, the low four bits name a user character. */
    characters(): number[] {
        return copyOut(this.codes, 0, POSITIONS, 0xff)
    }

    /** 0 or 1 for each position, leftmost first. */
    flashBits(): number[] {
        return copyOut(this.flash, 0, POSITIONS, 1)
    }

    /** A user character's seven rows, top first; bit 4 is the left column. */
    udcRows(slot: number): number[] {
        checkRange("slot", slot, 0, 15)
        return copyOut(this.udc, slot * ROWS, ROWS, 0x1f)
    }

    /** 0 (blanked) to 1. */
    brightness(): number {
        return PERCENT_BY_LEVEL.charCodeAt(this.controlWord & 7) / 100
    }

    /** The seven rows at a position, whatever the brightness, flash and blink; bit 4 is the left column. */
    dots(position: number): number[] {
        checkRange("position", position, 0, POSITIONS - 1)
        const rows: number[] = []
        for (let row = 0; row < ROWS; row++)
            rows.push(this.rowAt(position, row))
        return rows
    }

    /** How many dots are set in all eight positions, whatever the brightness. */
    litDots(): number {
        return this.dotTotal
    }

    protected override onPowerOff(timeUs: number): void {
        this.advance(timeUs)
        this.abandonCycle(timeUs)
        this.controlWord = BLANKED
        this.blank(0, timeUs)
    }

    protected override onPowerOn(timeUs: number): void {
        this.randomize(this.codes, 0xff)
        this.randomize(this.flash, 1)
        // At most three dots a row, and rarely that: garbage alone stays within the heat rating.
        this.randomize(this.udc, 0x15)
        this.udcAddress = this.randomByte() & 0xf
        this.controlWord = this.randomByte() & 0x3f
        this.showPattern(0, Infinity, timeUs)
        this.wakeUp(timeUs)
    }

    protected override onWrite(
        address: number,
        byte: number,
        timeUs: number,
    ): void {
        const index = address & 7
        const section = address & SECTION
        if ((address & NOT_FLASH) === 0) this.flash[index] = byte & 1
        else if (section === UDC_ADDRESS) this.udcAddress = byte & 0xf
        else if (section === UDC_RAM) this.writeUdcRow(index, byte, timeUs)
        else if (section === CONTROL_WORD) this.writeControl(byte, timeUs)
        else {
            this.codes[index] = byte
            this.recount(index)
        }
        const load = this.checkLoad(timeUs)
        if (load > this.peakLoad) this.peakLoad = load
    }

    protected override onRead(address: number, timeUs: number): number {
        const index = address & 7
        const section = address & SECTION
        const noise = this.randomByte()
        if ((address & NOT_FLASH) === 0)
            return this.flash[index] | (noise & 0xfe)
        if (section === UDC_ADDRESS) return this.udcAddress | (noise & 0xf0)
        if (section === CONTROL_WORD) return this.controlWord
        if (section !== UDC_RAM) return this.codes[index]
        if (!this.rowExists(index, timeUs)) return noise
        return this.udc[this.udcAddress * ROWS + index] | (noise & 0xe0)
    }

    protected override onReset(timeUs: number): void {
        this.controlWord = 0
        this.blank(0, timeUs)
    }

    protected override onAddressGlitch(address: number, timeUs: number): void {
        this.codes[address & 7] = this.randomByte()
        this.recount(address & 7)
        this.checkLoad(timeUs)
    }

    protected override onTime(timeUs: number): void {
        if (timeUs > this.overheatUs) {
            this.violate(
                "heat",
                this.overheatUs,
                `${this.dotTotal} dots too bright for over 10 s`,
            )
            this.overheatUs = Infinity
            this.dueUs = this.patternEndUs
        }
        if (this.testPattern === 1 && timeUs >= this.patternEndUs)
            this.showPattern(2, this.patternEndUs + SELF_TEST_US / 2, timeUs)
        if (this.testPattern === 2 && timeUs >= this.patternEndUs) {
            this.controlWord = this.failSelfTest ? 0 : TEST_PASSED
            this.udcAddress = 0xf
            this.blank(0, timeUs)
        }
    }

    private writeUdcRow(row: number, byte: number, timeUs: number): void {
        if (!this.rowExists(row, timeUs)) return
        this.udc[this.udcAddress * ROWS + row] = byte & 0x1f
        for (let position = 0; position < POSITIONS; position++)
            if ((this.codes[position] & 0x8f) === (IS_UDC | this.udcAddress))
                this.recount(position)
    }

    private rowExists(row: number, timeUs: number): boolean {
        if (row >= ROWS) this.violate("udc-row", timeUs, "rows are 0 to 6")
        return row < ROWS
    }

    private writeControl(byte: number, timeUs: number): void {
        this.controlWord =
            (byte & ~(CLEAR | TEST_PASSED)) | (this.controlWord & TEST_PASSED)
        if ((byte & CLEAR) !== 0) {
            this.blank(this.clearedFlashBit, timeUs)
            this.stayBusy("access-in-clear", timeUs + SETTLE_US)
        }
        if ((byte & START_TEST) !== 0) {
            this.showPattern(1, timeUs + SELF_TEST_US / 2, timeUs)
            this.stayBusy("access-in-self-test", timeUs + SELF_TEST_US)
        }
    }

    private blank(flashBit: number, timeUs: number): void {
        for (let position = 0; position < POSITIONS; position++) {
            this.codes[position] = SPACE
            this.flash[position] = flashBit
        }
        this.showPattern(0, Infinity, timeUs)
    }

    private showPattern(pattern: number, endUs: number, timeUs: number): void {
        this.testPattern = pattern
        this.patternEndUs = endUs
        for (let position = 0; position < POSITIONS; position++)
            this.recount(position)
        this.checkLoad(timeUs)
    }

    private rowAt(position: number, row: number): number {
        if (this.testPattern > 0)
            return ((position + row + this.testPattern) & 1) === 1 ? 0x15 : 0x0a
        const code = this.codes[position]
        return code < IS_UDC
            ? romRow(code, row)
            : this.udc[(code & 0xf) * ROWS + row]
    }

    private recount(position: number): void {
        let count = 0
        for (let row = 0; row < ROWS; row++)
            count += DOTS_IN_ROW.charCodeAt(this.rowAt(position, row)) - 0x30
        this.dotTotal += count - this.dotCounts[position]
        this.dotCounts[position] = count
    }

    /** Starts or stops the lamp-test timer, and returns lit dots × brightness. */
    private checkLoad(timeUs: number): number {
        const load =
            (this.dotTotal *
                PERCENT_BY_LEVEL.charCodeAt(this.controlWord & 7)) /
            100
        if (load <= RATED_LOAD) this.overheatUs = Infinity
        else if (!this.overloaded) this.overheatUs = timeUs + LAMP_TEST_US
        this.overloaded = load > RATED_LOAD
        this.dueUs =
            this.overheatUs < this.patternEndUs
                ? this.overheatUs
                : this.patternEndUs
        return load
    }
}
