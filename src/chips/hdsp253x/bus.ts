import { GPIOMode } from "@devicescript/core"
import { Pin, SetMode } from "../../wire/pin"
import { sleepAtLeast } from "../../wire/time"

/** Where each memory starts: A0 to A4, and above them a bit that pulls FL low. */
export enum HdspMemory {
    UdcAddress = 0x00,
    UdcRows = 0x08,
    ControlWord = 0x10,
    Characters = 0x18,
    Flash = 0x20,
}

/** The control word above its three brightness bits. */
export enum HdspControl {
    Flash = 0x08,
    Blink = 0x10,
    SelfTestPassed = 0x20,
    SelfTest = 0x40,
    Clear = 0x80,
}

export interface HdspPins {
    data: Pin[]
    address: Pin[]
    ce: Pin[]
    wr?: Pin
    rd?: Pin
    direction?: Pin
    flash?: Pin
    reset?: Pin
}

/** Sends a chip each byte of `wanted` from `from` up to `end` that `held` lacks, at `address` and up, and notes it there. */
export type HdspWrite = (address: number, from: number, end: number) => void

// Reset and clear take 110 µs.
export const SETTLE_MS = 1
const DATA_PINS = 8
const FL_BIT = 1 << 13
// D7, A3, A4 and FL stay as they are while text is written, and D5 and D6 too during a glyph's rows.
const QUIET_IN_TEXT = 0x3880
const QUIET_IN_ROWS = QUIET_IN_TEXT | 0x0060
const HIGH = GPIOMode.OutputHigh
const LOW = GPIOMode.OutputLow

/** D0 to D7, A0 to A4 and FL, in the order of the bits of `levels`. */
function busPinsOf(pins: HdspPins): SetMode[] {
    return [...pins.data, ...pins.address, pins.flash].map(pin => pin?.setMode)
}

/**
 * Write and read cycles for the HDSP-253x chips on one bus. One pin write outlasts every setup,
 * hold and pulse time of the sheet, so only the order of the writes matters.
 *
 * @devsWhenUsed
 */
export class HdspBus {
    /** What the pins were last driven to. FL is active low, and its bit is set while it is. */
    private levels = 0

    /** After `start`, it keeps the pins only for read cycles. */
    constructor(private pins: HdspPins) {}

    /** Drives every pin to its resting level, strobes first, and resets all chips together if told to. */
    async start(reset: boolean): Promise<void> {
        const { pins } = this
        if (!pins.direction) this.pins = undefined
        for (const pin of [...pins.ce, pins.wr, pins.rd, pins.direction])
            pin?.setMode(HIGH)
        for (const setMode of busPinsOf(pins)) setMode?.(LOW)
        pins.flash?.setMode(HIGH)
        if (reset) pins.reset?.setMode(LOW)
        pins.reset?.setMode(HIGH)
        await sleepAtLeast(SETTLE_MS)
    }

    /** Call it before `start`. The result is a closure, and writes a run of cycles, because fields and calls are dear. */
    writer(chip: number, wanted: Buffer, held: Buffer): HdspWrite {
        const bus = this
        const [d0, d1, d2, d3, d4, d5, d6, d7, a0, a1, a2, a3, a4, fl] =
            busPinsOf(this.pins)
        const ce = this.pins.ce[chip].setMode
        const wr = this.pins.wr?.setMode
        return (address, from, end) => {
            const offset = address - from
            let levels = bus.levels
            for (let i = from; i < end; i++) {
                const value = wanted[i]
                if (value === held[i]) continue
                let changed = levels
                levels = ((offset + i) << DATA_PINS) | value
                changed ^= levels
                // Written out, because a loop over the pins takes twice as long.
                if (changed & 0x0001)
                    if (levels & 0x0001) d0(HIGH)
                    else d0(LOW)
                if (changed & 0x0002)
                    if (levels & 0x0002) d1(HIGH)
                    else d1(LOW)
                if (changed & 0x0004)
                    if (levels & 0x0004) d2(HIGH)
                    else d2(LOW)
                if (changed & 0x0008)
                    if (levels & 0x0008) d3(HIGH)
                    else d3(LOW)
                if (changed & 0x0010)
                    if (levels & 0x0010) d4(HIGH)
                    else d4(LOW)
                if (changed & 0x0100)
                    if (levels & 0x0100) a0(HIGH)
                    else a0(LOW)
                if (changed & 0x0200)
                    if (levels & 0x0200) a1(HIGH)
                    else a1(LOW)
                if (changed & 0x0400)
                    if (levels & 0x0400) a2(HIGH)
                    else a2(LOW)
                if (changed & QUIET_IN_ROWS) {
                    if (changed & 0x0020)
                        if (levels & 0x0020) d5(HIGH)
                        else d5(LOW)
                    if (changed & 0x0040)
                        if (levels & 0x0040) d6(HIGH)
                        else d6(LOW)
                    if (changed & QUIET_IN_TEXT) {
                        if (changed & 0x0080)
                            if (levels & 0x0080) d7(HIGH)
                            else d7(LOW)
                        if (changed & 0x0800)
                            if (levels & 0x0800) a3(HIGH)
                            else a3(LOW)
                        if (changed & 0x1000)
                            if (levels & 0x1000) a4(HIGH)
                            else a4(LOW)
                        if (changed & 0x2000)
                            if (levels & 0x2000) fl(LOW)
                            else fl(HIGH)
                    }
                }
                ce(LOW)
                if (wr) {
                    wr(LOW)
                    wr(HIGH)
                }
                ce(HIGH)
            }
            held.blitAt(from, wanted, from, end - from)
            bus.levels = levels
        }
    }

    canRead(): boolean {
        return !!this.pins
    }

    /** Reads `count` bytes from `address` up. Each side lets go of the bus before the other drives it. */
    read(chip: number, address: number, count: number): Buffer {
        const { data, rd, direction } = this.pins
        const ce = this.pins.ce[chip].setMode
        const values = Buffer.alloc(count)
        for (const pin of data) pin.setMode(GPIOMode.Input)
        direction.setMode(LOW)
        for (let i = 0; i < count; i++) {
            const levels = (address + i) << DATA_PINS
            this.drive(levels ^ (this.levels & ~0xff), levels)
            ce(LOW)
            rd.setMode(LOW)
            for (let bit = 0; bit < DATA_PINS; bit++)
                values[i] |= data[bit].value << bit
            rd.setMode(HIGH)
            ce(HIGH)
        }
        direction.setMode(HIGH)
        this.drive(0xff, this.levels)
        return values
    }

    private drive(changed: number, levels: number): void {
        const pins = busPinsOf(this.pins)
        for (let bit = 0; changed; bit++, changed >>= 1)
            if (changed & 1)
                pins[bit](((levels ^ FL_BIT) >> bit) & 1 ? HIGH : LOW)
        this.levels = levels
    }
}
