// Made from src/virtual by `npx tsx test/package/declare-models.ts`. Do not edit.
declare module "devicescript-led-displays/models/chip" {
    /** The time of an edge that never happened: no timing rule fails against it. */
    export const LONG_AGO = -1000000000000000
    /** Added to a measured interval, so that rounding never fails one that is exactly at its limit. */
    export const SLACK_US = 0.0002
    /** The level of a wire that the controller does not drive. */
    export const RELEASED = -1
    /** A broken datasheet rule. */
    export interface Violation {
        rule: string
        timeUs: number
        detail: string
    }
    /** Anything that a wire can lead to: a chip model, or a recorder of your own. */
    export interface PinTarget {
        /** `level` is 0, 1, or -1 for released. Times never go backwards. */
        setPin(name: string, level: number, timeUs: number): void
        /** Tells the listener the byte driven onto d0…d7 (-1 for none) and from when it is valid. */
        watchBus?(listener: (byte: number, timeUs: number) => void): void
    }
    /**
     * What all models share: the record of broken rules, power, and seeded garbage.
     * @devsWhenUsed
     */
    export abstract class ChipModel<Rule extends string = string> {
        /** The first 20 broken rules. */
        readonly violations: Violation[]
        violationCount: number
        /** False from `powerOff` to `powerOn`. */
        powered: boolean
        /** How often the power has come back. */
        powerUps: number
        constructor(seed: number | undefined)
        /** Until `powerOn`, the chip is dark, hears nothing and records no broken rule. */
        powerOff(timeUs: number): void
        /** A chip that was off is as at power-up. Counters and violations stay. */
        powerOn(timeUs: number): void
        powerCycle(timeUs: number): void
        protected onPowerOff(timeUs: number): void
        protected onPowerOn(timeUs: number): void
        protected violate(rule: Rule, timeUs: number, detail: string): void
        protected tooShort(
            rule: Rule,
            timeUs: number,
            sinceUs: number,
            minimumUs: number,
        ): void
        protected randomByte(): number
        protected randomize(memory: Uint8Array, mask: number): void
    }
    /** Bytes as a plain array, each one masked. */
    export function copyOut(
        memory: Uint8Array,
        start: number,
        count: number,
        mask: number,
    ): number[]
    export function checkRange(
        what: string,
        value: number,
        min: number,
        max: number,
    ): void
    export function unknownPin(name: string): RangeError
}
declare module "devicescript-led-displays/models/m5450" {
    import { ChipModel } from "devicescript-led-displays/models/chip"
    type Rule =
        | "data-setup"
        | "data-hold"
        | "enable-setup"
        | "enable-hold"
        | "clock-high"
        | "clock-low"
        | "clock-rate"
    export interface M5450ModelOptions {
        seed?: number
        /** Clocks of an abandoned frame already received, start bit included: 0 to 35. Default: seeded, 1 to 35. */
        midFrameBits?: number
        /** The sheets leave open whether a high enable also shuts out the clock. Default: it shuts out only the data. */
        enableGatesClock?: boolean
    }
    /**
     * The M5450 die, with pins "data", "clock" and "enable". It starts as a restarted controller
     * finds it: random outputs, and part of a frame shifted in. A released pin keeps its level.
     * @devsWhenUsed
     */
    export class M5450Model extends ChipModel<Rule> {
        latchCount: number
        /** When the outputs were last loaded, or cleared by a power cut; -1 until then. */
        lastLatchUs: number
        constructor(options?: M5450ModelOptions)
        setPin(name: string, level: number, timeUs: number): void
        /** Whether the output of a frame bit, 1 to 35, is on. */
        output(bit: number): boolean
        /** Whether the chip waits for a start bit. A frame is not over until its last clock falls. */
        betweenFrames(): boolean
        /**
         * Noise gives the clock one more rising edge, at which the data wire reads as `data`. A 1 is a
         * start bit to a waiting chip. A high enable shuts noise out as it does any other input.
         */
        strayPulse(timeUs: number, data?: number): void
        /** Every output goes off and the frame in progress is lost, which is also the power-up state. */
        protected onPowerOff(timeUs: number): void
        /** `count` outputs from frame bit `first` on, as a number with the first in bit 0. */
        protected outputs(first: number, count: number): number
    }
}
declare module "devicescript-led-displays/models/m5450-parts" {
    import { M5450Model } from "devicescript-led-displays/models/m5450"
    /**
     * Two digits without points.
     * @devsWhenUsed
     */
    export class TSM5052Model extends M5450Model {
        /** A byte per digit, leftmost first; bit 0 is segment A. */
        lit(): number[]
    }
    /**
     * Three digits with points, and ten spare outputs.
     * @devsWhenUsed
     */
    export class LTM8522Model extends M5450Model {
        /** A byte per digit, leftmost first; bit 0 is segment A and bit 7 the point. */
        lit(): number[]
        /** Whether the output on a package pin, 4 to 13, is on. */
        spareOutput(pin: number): boolean
    }
    /**
     * Fourteen outputs, seen as two digits: 1–7 are A–G of the left one, 8–14 of the right one.
     * @devsWhenUsed
     */
    export class M5481Model extends M5450Model {
        /** A byte per digit, leftmost first; bit 0 is segment A. */
        lit(): number[]
        /** Whether an output, 1 to 14, is on. */
        driverOutput(output: number): boolean
    }
}
declare module "devicescript-led-displays/models/serial" {
    import type { PinTarget } from "devicescript-led-displays/models/chip"
    /** 1 if the byte has an odd number of ones. */
    export function oddOnes(byte: number): number
    /** Puts `count` bits of a word on an idle-high "sda", lowest first. Returns the end time. */
    export function shiftWord(
        target: PinTarget,
        word: number,
        count: number,
        bitUs: number,
        startUs: number,
    ): number
    /** Puts SPI bytes on a pin, highest bit first. Returns the end time. */
    export function shiftSamples(
        target: PinTarget,
        pin: string,
        bytes: Uint8Array,
        hz: number,
        inverted: boolean,
        startUs: number,
    ): number
}
declare module "devicescript-led-displays/models/tm1652-receiver" {
    import { ChipModel } from "devicescript-led-displays/models/chip"
    type Rule =
        | "bit-width"
        | "parity"
        | "stop-bit"
        | "byte-gap"
        | "frame-gap"
        | "stray-pulse"
        | "command"
        | "frame-length"
        | "unwritten-ram"
    /**
     * The TM1652's receiver: edges on "sda" in, whole frames out. A burst is everything between two
     * idle times of more than 3 ms. Its first fault is recorded, and the chip then ignores the rest.
     * A burst that a power cut or noise touches is lost, and has no faults.
     * @devsWhenUsed
     */
    export abstract class TM1652Receiver extends ChipModel<Rule> {
        /** Lone low pulses with an idle wire on both sides, which the chip ignores. */
        strayPulses: number
        /** The least idle time between two bursts: the margin over the 3 ms that part them. */
        shortestIdleUs: number
        /** `count` may exceed the seven bytes that are kept. */
        protected abstract onFrame(
            bytes: Uint8Array,
            count: number,
            timeUs: number,
        ): void
        /** A whole frame was on the wire, but the chip did not get it. */
        protected abstract onLostFrame(command: number, timeUs: number): void
        /** A released pin keeps its level. */
        setPin(name: string, level: number, timeUs: number): void
        /** Lets time pass with no edge, so that a finished frame takes effect. */
        advance(timeUs: number): void
        /**
         * Takes the bytes of an SPI transfer as samples of the wire, highest bit first, and returns
         * the time at which the last one ends. The wire stays at that last level.
         */
        feedSamples(
            bytes: Uint8Array,
            hz: number,
            inverted: boolean,
            startUs: number,
        ): number
        /** Noise pulls the wire low for an instant. A frame within 3 ms of that, before or after, is lost. */
        strayPulse(timeUs: number): void
        /** Loses the burst in progress, if there is one. */
        protected loseBurst(timeUs: number): void
    }
}
declare module "devicescript-led-displays/models/tm1652" {
    import { TM1652Receiver } from "devicescript-led-displays/models/tm1652-receiver"
    export interface TM1652ModelOptions {
        seed?: number
        /** How many grids have a digit wired to them, 1 to 6. Default 4. */
        digits?: number
    }
    /**
     * A TM1652 with the pin "sda". It starts dark, with random RAM.
     * @devsWhenUsed
     */
    export class TM1652Model extends TM1652Receiver {
        readonly digits: number
        /** In sixteenths; 0 is off. */
        duty: number
        /** In eighths, 1 to 8. */
        current: number
        /** Seven segments on six grids, in place of eight on five. */
        sixGrids: boolean
        /** Data and control frames that took effect. */
        frameCount: number
        /** When the last of them did; -1 until the first. */
        lastLatchUs: number
        constructor(options?: TM1652ModelOptions)
        /** All six grids, lit or not. */
        ram(): number[]
        /** A byte per wired grid as it shines; bit 0 is SG1. */
        lit(): number[]
        protected onPowerOff(timeUs: number): void
        protected onPowerOn(timeUs: number): void
        protected onLostFrame(command: number, timeUs: number): void
        protected onFrame(
            bytes: Uint8Array,
            count: number,
            timeUs: number,
        ): void
    }
}
declare module "devicescript-led-displays/models/hdsp253x-bus" {
    import { ChipModel } from "devicescript-led-displays/models/chip"
    /** Three periods of the slowest internal clock: the time that a reset or a clear takes. */
    export const SETTLE_US = 110
    /** FL, as a sixth address bit. It is set unless the Flash RAM is addressed. */
    export const NOT_FLASH = 32
    type Rule =
        | "address-setup"
        | "address-hold"
        | "address-change"
        | "cycle-time"
        | "ce-active"
        | "ce-recovery"
        | "ce-setup"
        | "ce-hold"
        | "ce-between-cycles"
        | "write-pulse"
        | "read-pulse"
        | "data-setup"
        | "data-hold"
        | "read-and-write"
        | "bus-contention"
        | "floating-address"
        | "floating-data"
        | "reset-pulse"
        | "ce-in-reset"
        | "access-in-reset"
        | "access-in-clear"
        | "access-in-self-test"
        | "udc-row"
        | "heat"
    /**
     * The HDSP-253x's bus interface: pin edges in, checked read and write cycles out.
     * @devsWhenUsed
     */
    export abstract class HDSP253xBus extends ChipModel<Rule> {
        /** The next time at which `onTime` has work to do. */
        protected dueUs: number
        writeCount: number
        readCount: number
        /** When the last write cycle ended; -1 until the first. */
        lastWriteUs: number
        protected abstract onWrite(
            address: number,
            byte: number,
            timeUs: number,
        ): void
        protected abstract onRead(address: number, timeUs: number): number
        protected abstract onReset(timeUs: number): void
        protected abstract onAddressGlitch(
            address: number,
            timeUs: number,
        ): void
        protected abstract onTime(timeUs: number): void
        /** Level -1 releases a pin. CE, WR, RD, FL and RST then rise, by their pull-ups. */
        setPin(name: string, level: number, timeUs: number): void
        /** Lets time pass with no edge, so that a self test ends and heat builds up. */
        advance(timeUs: number): void
        /** The byte that the chip drives onto D0–D7, or -1 if it drives none or it is not yet valid. */
        dataOut(timeUs: number): number
        /** Tells the listener of each change of `dataOut`, with the time from which it holds. */
        watchBus(listener: (byte: number, timeUs: number) => void): void
        protected stayBusy(rule: Rule, untilUs: number): void
        /** The chip wakes up ready, unless RST holds it in reset. */
        protected wakeUp(timeUs: number): void
        /** Ignores the bus until CE next falls. */
        protected abandonCycle(timeUs: number): void
    }
}
declare module "devicescript-led-displays/models/hdsp253x-rom" {
    /** One row of a ROM glyph; bit 4 is the left column. */
    export function romRow(code: number, row: number): number
    /** The Unicode for an HDSP-253x character code. A user character gives U+FFFD. */
    export function romCharacter(code: number): string
}
declare module "devicescript-led-displays/models/hdsp253x" {
    import { HDSP253xBus } from "devicescript-led-displays/models/hdsp253x-bus"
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
        controlWord: number
        /** The user character, 0 to 15, that the UDC RAM gives access to. */
        udcAddress: number
        /** The highest lit dots × brightness after any write cycle. Set it to 0 to start again. */
        peakLoad: number
        failSelfTest: boolean
        constructor(options?: HDSP253xModelOptions)
        /** The eight codes, leftmost first. With bit 7 set, the low four bits name a user character. */
        characters(): number[]
        /** 0 or 1 for each position, leftmost first. */
        flashBits(): number[]
        /** A user character's seven rows, top first; bit 4 is the left column. */
        udcRows(slot: number): number[]
        /** 0 (blanked) to 1. */
        brightness(): number
        /** The seven rows at a position, whatever the brightness, flash and blink; bit 4 is the left column. */
        dots(position: number): number[]
        /** How many dots are set in all eight positions, whatever the brightness. */
        litDots(): number
        protected onPowerOff(timeUs: number): void
        protected onPowerOn(timeUs: number): void
        protected onWrite(address: number, byte: number, timeUs: number): void
        protected onRead(address: number, timeUs: number): number
        protected onReset(timeUs: number): void
        protected onAddressGlitch(address: number, timeUs: number): void
        protected onTime(timeUs: number): void
    }
}
declare module "devicescript-led-displays/models/sc16is750" {
    import { ChipModel } from "devicescript-led-displays/models/chip"
    import type { TM1652Model } from "devicescript-led-displays/models/tm1652"
    type Rule =
        "overrun" | "no-divisor" | "changed-while-sending" | "no-channel"
    export interface SC16IS750ModelOptions {
        seed?: number
        /** Default 0x48. */
        address?: number
        /** Default 14,745,600. */
        crystalHz?: number
        /** 1 for the SC16IS750 (default), 2 for the SC16IS752. */
        channels?: number
    }
    /**
     * The transmit side of an SC16IS750 or 752, at register level. It starts as an earlier run left
     * it: any divisor and framing, the divisor latch open or shut, the FIFOs on or off.
     * @devsWhenUsed
     */
    export class SC16IS750Model extends ChipModel<Rule> {
        readonly address: number
        /** Set it to false to unplug the bridge: every transfer is then answered with a NACK. */
        present: boolean
        constructor(options?: SC16IS750ModelOptions)
        /** Wires a channel's TX pin to a display. */
        attach(display: TM1652Model, channel?: number): void
        /**
         * One I²C transfer that ends at `timeUs`: a sub-address and bytes for that register, then a
         * read of it. Returns the bytes read, or undefined for a NACK.
         */
        xfer(
            address: number,
            write: Uint8Array,
            readCount: number,
            timeUs: number,
        ): Uint8Array | undefined
        /** Lets time pass for the attached displays. */
        advance(timeUs: number): void
        /** A display loses the frame that was leaving: to it, the break in the wire is noise. */
        protected onPowerOff(timeUs: number): void
    }
}
declare module "devicescript-led-displays/models/clock" {
    /**
     * Nominal time for virtual wires: the real milliseconds since it was made, plus all ticks.
     * @devsWhenUsed
     */
    export class VirtualClock {
        /**
         * @param millis the runtime's `millis`
         * @param pause awaited in every UART, I²C and SPI transfer. Give `async () => await sleep(0)`
         * to let other fibers run there, as they do on a board.
         */
        constructor(
            millis: () => number,
            pause?: (() => Promise<void>) | undefined,
        )
        nowUs(): number
        /** Moves time on, and returns the new time. */
        tick(us: number): number
        /** Moves time on by the length of a transfer, and pauses. */
        wait(us: number): Promise<void>
    }
}
declare module "devicescript-led-displays/models/pin" {
    import { type PinTarget } from "devicescript-led-displays/models/chip"
    import type { VirtualClock } from "devicescript-led-displays/models/clock"
    export interface Wire {
        target: PinTarget
        name: string
        inverted: boolean
        /** A data wire of a chip that can drive it too. */
        bus: boolean
    }
    /** A GPIO pin whose level goes to chip models. Each `setMode` takes 10 µs. */
    export class VirtualPin {
        /** The level on the wire, whoever drives it. A floating wire keeps its last level. */
        value: number
        /** Calls of `setMode`, whether or not they changed anything. */
        writes: number
        /** Whether a `VirtualSpi` has the pin. */
        heldBySpi: boolean
        readonly wires: Wire[]
        /** The last `GPIOMode` set. */
        mode: number
        constructor(clock: VirtualClock, target?: PinTarget, name?: string)
        /** Leads the wire to one more chip pin, through an inverting transistor if asked. */
        connect(target: PinTarget, name: string, inverted?: boolean): VirtualPin
        /** Takes a `GPIOMode`. All but the output modes release the wire, to its pull if it has one. */
        setMode(mode: number): void
    }
}
declare module "devicescript-led-displays/models/uart" {
    import type { VirtualClock } from "devicescript-led-displays/models/clock"
    import type { TM1652Model } from "devicescript-led-displays/models/tm1652"
    /**
     * An ideal 19200 8O1 wire to a TM1652.
     * @devsWhenUsed
     */
    export class VirtualUart {
        constructor(model: TM1652Model, clock: VirtualClock)
        /** Sends the bytes back to back, then idles until the frame has taken effect. */
        sendFrame(bytes: Uint8Array): Promise<void>
    }
}
declare module "devicescript-led-displays/models/i2c" {
    import type { VirtualClock } from "devicescript-led-displays/models/clock"
    import type { SC16IS750Model } from "devicescript-led-displays/models/sc16is750"
    /** A 100 kHz I²C bus with a bridge on it, and the methods of the runtime's `I2C`. */
    export class VirtualI2C {
        /** Transfers tried, answered or not. */
        transfers: number
        constructor(model: SC16IS750Model, clock: VirtualClock)
        /** Throws an error named I2CError on a NACK. */
        xfer(
            address: number,
            write: Uint8Array,
            readCount?: number,
        ): Promise<Uint8Array>
        writeBuf(address: number, bytes: Uint8Array): Promise<void>
        readBuf(address: number, count: number): Promise<Uint8Array>
        writeRegBuf(
            address: number,
            register: number,
            bytes: Uint8Array,
        ): Promise<void>
        readRegBuf(
            address: number,
            register: number,
            count: number,
        ): Promise<Uint8Array>
        writeReg(address: number, register: number, byte: number): Promise<void>
        readReg(address: number, register: number): Promise<number>
    }
}
declare module "devicescript-led-displays/models/spi" {
    import type { VirtualClock } from "devicescript-led-displays/models/clock"
    export interface VirtualSpiOptions {
        /** MOSI rests high between transfers, as on an ESP32-S3. Default: low, as on an RP2040. */
        restsHigh?: boolean
    }
    /** An RP2040's SPI output, with the methods of the runtime's `SPI`. MOSI is a `VirtualPin`. */
    export class VirtualSpi {
        /** The rate on the wire; 0 until configured. */
        actualHz: number
        transfers: number
        constructor(clock: VirtualClock, options?: VirtualSpiOptions)
        /** Repeating the last configuration does nothing, even if `setMode` took the pin since. */
        configure(config: { mosi?: unknown; mode?: number; hz?: number }): void
        write(bytes: Uint8Array): Promise<void>
        /** Nothing is wired to MISO, so this reads zeros. */
        transfer(bytes: Uint8Array): Promise<Uint8Array>
        read(count: number): Promise<Uint8Array>
    }
}
declare module "devicescript-led-displays/models/index" {
    export {
        ChipModel,
        type PinTarget,
        type Violation,
    } from "devicescript-led-displays/models/chip"
    export {
        M5450Model,
        type M5450ModelOptions,
    } from "devicescript-led-displays/models/m5450"
    export {
        LTM8522Model,
        M5481Model,
        TSM5052Model,
    } from "devicescript-led-displays/models/m5450-parts"
    export {
        TM1652Model,
        type TM1652ModelOptions,
    } from "devicescript-led-displays/models/tm1652"
    export {
        HDSP253xModel,
        type HDSP253xModelOptions,
    } from "devicescript-led-displays/models/hdsp253x"
    export { romCharacter } from "devicescript-led-displays/models/hdsp253x-rom"
    export {
        SC16IS750Model,
        type SC16IS750ModelOptions,
    } from "devicescript-led-displays/models/sc16is750"
    export { VirtualClock } from "devicescript-led-displays/models/clock"
    export { VirtualPin } from "devicescript-led-displays/models/pin"
    export { VirtualUart } from "devicescript-led-displays/models/uart"
    export { VirtualI2C } from "devicescript-led-displays/models/i2c"
    export {
        VirtualSpi,
        type VirtualSpiOptions,
    } from "devicescript-led-displays/models/spi"
}
