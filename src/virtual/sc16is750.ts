import { ChipModel, LONG_AGO, SLACK_US, checkRange } from "./chip"
import { oddOnes, shiftWord } from "./serial"
import type { TM1652Model } from "./tm1652"

const THR = 0
const IER = 1
const FCR = 2
const LCR = 3
const LSR = 5
const SPR = 7
const TXLVL = 8
const RXLVL = 9
const IO_CONTROL = 0xe
// The divisor latch shares addresses 0 and 1; here it is stored after the other registers.
const DLL = 16
const DLH = 17

const LCR_TWO_STOPS = 0x04
const LCR_PARITY = 0x08
const LCR_EVEN = 0x10
const LCR_FORCED = 0x20
const LCR_DIVISOR = 0x80
const SOFT_RESET = 0x08
const FIFO_SIZE = 64

type Rule = "overrun" | "no-divisor" | "changed-while-sending" | "no-channel"

export interface SC16IS750ModelOptions {
    seed?: number
    /** Default 0x48. */
    address?: number
    /** Default 14,745,600. */
    crystalHz?: number
    /** 1 for the SC16IS750 (default), 2 for the SC16IS752. */
    channels?: number
}

interface Channel {
    registers: Buffer
    display: TM1652Model | undefined
    /** When the last queued stop bit ends, and how long a character takes. */
    endUs: number
    characterUs: number
}

/** Characters that have not wholly left, the one in the shift register included. */
function unsent(channel: Channel, timeUs: number): number {
    const leftUs = channel.endUs - timeUs - SLACK_US
    return leftUs > 0 ? Math.ceil(leftUs / channel.characterUs) : 0
}

/**
 * The transmit side of an SC16IS750 or 752, at register level. It starts as an earlier run left
 * it: any divisor and framing, the divisor latch open or shut, the FIFOs on or off.
 * @devsWhenUsed
 */
export class SC16IS750Model extends ChipModel<Rule> {
    readonly address: number
    /** Set it to false to unplug the bridge: every transfer is then answered with a NACK. */
    present = true
    private readonly crystalHz: number
    private readonly channels: Channel[] = []
    private subAddress = 0

    constructor(options: SC16IS750ModelOptions = {}) {
        super(options.seed)
        this.address = options.address ?? 0x48
        this.crystalHz = options.crystalHz ?? 14_745_600
        const count = options.channels ?? 1
        checkRange("address", this.address, 0x48, 0x57)
        checkRange("channels", count, 1, 2)
        for (let i = 0; i < count; i++) {
            const registers = Buffer.alloc(DLH + 1)
            registers[LCR] = this.randomByte() & 0x9f
            registers[FCR] = this.randomByte() & 1
            registers[SPR] = this.randomByte()
            registers[DLL] = this.randomByte()
            registers[DLH] = this.randomByte() | 1
            this.channels.push({
                registers,
                display: undefined,
                endUs: LONG_AGO,
                characterUs: 1,
            })
        }
    }

    /** Wires a channel's TX pin to a display. */
    attach(display: TM1652Model, channel = 0): void {
        checkRange("channel", channel, 0, this.channels.length - 1)
        this.channels[channel].display = display
    }

    /**
     * One I²C transfer that ends at `timeUs`: a sub-address and bytes for that register, then a
     * read of it. Returns the bytes read, or undefined for a NACK.
     */
    xfer(
        address: number,
        write: Buffer,
        readCount: number,
        timeUs: number,
    ): Buffer | undefined {
        this.advance(timeUs)
        if (!this.present || !this.powered || address !== this.address)
            return undefined
        if (write.length > 0) this.subAddress = write[0]
        const read = Buffer.alloc(readCount)
        const index = (this.subAddress >> 1) & 3
        if (index >= this.channels.length) {
            this.violate("no-channel", timeUs, `channel ${index}`)
            return read
        }
        const channel = this.channels[index]
        let register = (this.subAddress >> 3) & 0xf
        if (register <= IER && (channel.registers[LCR] & LCR_DIVISOR) !== 0)
            register += DLL
        for (let i = 1; i < write.length; i++) {
            if (register === THR) this.transmit(channel, write[i], timeUs)
            else if (register === IO_CONTROL && (write[i] & SOFT_RESET) !== 0) {
                for (const each of this.channels) this.checkIdle(each, timeUs)
                this.reset()
                return undefined
            } else this.store(channel, register, write[i], timeUs)
        }
        for (let i = 0; i < readCount; i++)
            read[i] = this.load(channel, register, timeUs)
        return read
    }

    /** Lets time pass for the attached displays. */
    advance(timeUs: number): void {
        for (const channel of this.channels)
            if (channel.display) channel.display.advance(timeUs)
    }

    /** A display loses the frame that was leaving: to it, the break in the wire is noise. */
    protected override onPowerOff(timeUs: number): void {
        this.advance(timeUs)
        this.reset()
        for (const channel of this.channels) {
            if (channel.display && unsent(channel, timeUs) > 0)
                channel.display.strayPulse(timeUs)
            channel.endUs = LONG_AGO
            channel.registers[SPR] = 0xff
            channel.registers[DLL] = 0
            channel.registers[DLH] = 0
        }
    }

    /** A reset spares the scratch register and the divisor. */
    private reset(): void {
        for (const channel of this.channels) {
            for (let i = 0; i < DLL; i++)
                if (i !== SPR) channel.registers[i] = 0
            channel.registers[LCR] = 0x1d
        }
    }

    private store(
        channel: Channel,
        register: number,
        byte: number,
        timeUs: number,
    ): void {
        const changesFormat =
            (register === LCR || register >= DLL) &&
            byte !== channel.registers[register]
        const emptiesFifo = register === FCR && (byte & 4) !== 0
        if (changesFormat || emptiesFifo) this.checkIdle(channel, timeUs)
        channel.registers[register] = byte
    }

    private checkIdle(channel: Channel, timeUs: number): void {
        if (unsent(channel, timeUs) > 0)
            this.violate(
                "changed-while-sending",
                timeUs,
                "LSR bit 6 is still 0",
            )
    }

    private load(channel: Channel, register: number, timeUs: number): number {
        const count = unsent(channel, timeUs)
        if (register === LSR) return count === 0 ? 0x60 : count === 1 ? 0x20 : 0
        if (register === TXLVL)
            return count === 0 ? FIFO_SIZE : FIFO_SIZE + 1 - count
        // FCR reads as IIR: no interrupt pending, and whether the FIFOs are on.
        if (register === FCR)
            return (channel.registers[FCR] & 1) === 1 ? 0xc1 : 0x01
        return register === RXLVL ? 0 : channel.registers[register]
    }

    private transmit(channel: Channel, byte: number, timeUs: number): void {
        const registers = channel.registers
        const divisor = registers[DLL] | (registers[DLH] << 8)
        const room = (registers[FCR] & 1) === 1 ? FIFO_SIZE : 1
        if (divisor === 0) {
            this.violate("no-divisor", timeUs, "DLL and DLH are 0")
            return
        }
        if (unsent(channel, timeUs) > room) {
            this.violate(
                "overrun",
                timeUs,
                room === 1 ? "the FIFOs are off" : "the FIFO is full",
            )
            return
        }
        const lcr = registers[LCR]
        const dataBits = 5 + (lcr & 3)
        const data = byte & ((1 << dataBits) - 1)
        let word = data << 1
        let bits = 1 + dataBits
        if ((lcr & LCR_PARITY) !== 0) {
            const ones = (lcr & LCR_FORCED) !== 0 ? 0 : oddOnes(data)
            word |= ((lcr & LCR_EVEN) !== 0 ? ones : ones ^ 1) << bits
            bits++
        }
        word |= 3 << bits
        bits += (lcr & LCR_TWO_STOPS) !== 0 ? 2 : 1
        const bitUs = (16e6 * divisor) / this.crystalHz
        const startUs = Math.max(timeUs, channel.endUs)
        if (channel.display)
            shiftWord(channel.display, word, bits, bitUs, startUs)
        channel.characterUs = bits * bitUs
        channel.endUs = startUs + channel.characterUs
    }
}
