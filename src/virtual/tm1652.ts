import { LONG_AGO, checkRange, copyOut } from "./chip"
import { TM1652Receiver } from "./tm1652-receiver"

const GRIDS = 6
const CONTROL_COMMAND = 0x18
const ADDRESS_COMMAND = 0x08
/** A control frame this soon after a data frame belongs to the same update. */
const UPDATE_US = 50_000

export interface TM1652ModelOptions {
    seed?: number
    /** How many grids have a digit wired to them, 1 to 6. Default 4. */
    digits?: number
}

/** The chip numbers its fields from the highest bit down. */
function field(byte: number, highestBit: number, width: number): number {
    let value = 0
    for (let i = 0; i < width; i++)
        value |= ((byte >> (highestBit - i)) & 1) << i
    return value
}

/**
 * A TM1652 with the pin "sda". It starts dark, with random RAM.
 * @devsWhenUsed
 */
export class TM1652Model extends TM1652Receiver {
    readonly digits: number
    /** In sixteenths; 0 is off. */
    duty = 0
    /** In eighths, 1 to 8. */
    current = 1
    /** Seven segments on six grids, in place of eight on five. */
    sixGrids = false
    /** Data and control frames that took effect. */
    frameCount = 0
    /** When the last of them did; -1 until the first. */
    lastLatchUs = -1
    private readonly grids = Buffer.alloc(GRIDS)
    /** A bit for each grid written since power-up. */
    private written = 0
    /** The last data frame since a control frame, and the last of them whose data the chip lacks. */
    private dataUs = LONG_AGO
    private lostDataUs = LONG_AGO

    constructor(options: TM1652ModelOptions = {}) {
        super(options.seed)
        this.digits = options.digits ?? 4
        checkRange("digits", this.digits, 1, GRIDS)
        this.randomize(this.grids, 0xff)
    }

    /** All six grids, lit or not. */
    ram(): number[] {
        return copyOut(this.grids, 0, GRIDS, 0xff)
    }

    /** A byte per wired grid as it shines; bit 0 is SG1. */
    lit(): number[] {
        const segments = this.duty === 0 ? 0 : this.sixGrids ? 0x7f : 0xff
        const lit = copyOut(this.grids, 0, this.digits, segments)
        if (this.digits === GRIDS && !this.sixGrids) lit[GRIDS - 1] = 0
        return lit
    }

    protected override onPowerOff(timeUs: number): void {
        this.loseBurst(timeUs)
        this.setControl(0)
        this.lostDataUs = this.dataUs
    }

    protected override onPowerOn(timeUs: number): void {
        this.loseBurst(timeUs)
        this.randomize(this.grids, 0xff)
        this.written = 0
    }

    protected override onLostFrame(command: number, timeUs: number): void {
        this.dataUs = command === CONTROL_COMMAND ? LONG_AGO : timeUs
        this.lostDataUs = this.dataUs
    }

    protected override onFrame(
        bytes: Buffer,
        count: number,
        timeUs: number,
    ): void {
        const command = bytes[0]
        const control = command === CONTROL_COMMAND
        const first = field(command, 7, 3)
        if (
            !control &&
            ((command & 0x1f) !== ADDRESS_COMMAND || first >= GRIDS)
        ) {
            this.violate("command", timeUs, `${command} is no command`)
            return
        }
        const longest = control ? 2 : 1 + GRIDS - first
        if (count < 2 || count > longest) {
            this.violate(
                "frame-length",
                timeUs,
                `${count - 1} bytes after command ${command}`,
            )
            // The sheet keeps the data that comes before the end of the RAM.
            if (control || count < 2) return
        }
        if (control) {
            this.setControl(bytes[1])
            this.checkWritten(timeUs)
        } else
            for (let i = 1; i < count && i < longest; i++) {
                this.grids[first + i - 1] = bytes[i]
                this.written |= 1 << (first + i - 1)
            }
        this.dataUs = control ? LONG_AGO : timeUs
        this.frameCount++
        this.lastLatchUs = timeUs
    }

    private setControl(byte: number): void {
        this.duty = field(byte, 7, 4)
        this.current = field(byte, 3, 3) + 1
        this.sixGrids = (byte & 1) === 1
    }

    /** The driver is not to blame for an update whose data it did send. */
    private checkWritten(timeUs: number): void {
        const cutUpdate = timeUs - this.lostDataUs < UPDATE_US
        this.lostDataUs = LONG_AGO
        if (cutUpdate) return
        const shining = ((1 << this.digits) - 1) & (this.sixGrids ? 0x3f : 0x1f)
        if (this.duty > 0 && (shining & ~this.written) !== 0)
            this.violate(
                "unwritten-ram",
                timeUs,
                "lights a grid not written since power-up",
            )
    }
}
