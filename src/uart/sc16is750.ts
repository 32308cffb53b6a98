import * as ds from "@devicescript/core"
import { checkInteger } from "../checks"
import { DriverError } from "../wire/driver-error"
import { sleepAtLeast } from "../wire/time"
import { BAUD, FRAME_GAP_MS, Uart, wireTimeMs } from "./uart"

/** The method of `@devicescript/i2c` that `sc16is750Uart` uses. It throws on a NACK. */
export interface I2CPort {
    xfer(address: number, bytes: Buffer, readCount: number): Promise<Buffer>
}

// Importing `@devicescript/i2c`, even for a type, would link it into every program.
interface RuntimeI2C {
    _i2cTransaction(
        address: number,
        bytes: Buffer,
        answer: Buffer,
    ): Promise<ds.I2CStatus>
}

export interface SC16IS750UartOptions {
    /** 0x48 to 0x57, by the A0 and A1 straps. Default: 0x48, both high. */
    address?: number
    /** Default: 14745600. */
    crystalHz?: number
    /** 1 for channel B of an SC16IS752. Default: 0. */
    channel?: number
    /** Default: the board's I²C, and no wire in the simulator. */
    i2c?: I2CPort
}

const THR = 0
const DLL = 0
const IER = 1
const DLH = 1
const FCR = 2
const EFR = 2
const LCR = 3
const MCR = 4
const LSR = 5
const SPR = 7
const EFCR = 15

const LCR_DIVISOR_LATCH = 0x80
const LCR_ENHANCED_SET = 0xbf
const LCR_8O1 = 0x0b
const EFR_UNLOCK_PRESCALER = 0x10
const FCR_RESET_AND_ENABLE = 0x07
const LSR_LAST_BIT_SENT = 0x40
const PROBE = 0x5a
const MOST_POLLS = 20
const LONGEST_FRAME = 7
// The chip takes 9 %; the rest is left for the crystal.
const BAUD_TOLERANCE = 0.05

async function xferOnBoard(
    address: number,
    bytes: Buffer,
    readCount: number,
): Promise<Buffer> {
    const answer = readCount ? Buffer.alloc(readCount) : undefined
    const runtime = ds as unknown as RuntimeI2C
    const status = await runtime._i2cTransaction(address, bytes, answer)
    if (status !== ds.I2CStatus.OK) throw new DriverError(`I2C error ${status}`)
    return answer
}

class SC16IS750Uart implements Uart {
    private ready = false
    private i2c: I2CPort
    private address: number
    private channel: number
    private divisor: number

    constructor(options: SC16IS750UartOptions) {
        this.i2c =
            options.i2c ??
            (ds.isSimulator() ? undefined : { xfer: xferOnBoard })
        this.address = checkInteger(
            "address",
            options.address ?? 0x48,
            0x48,
            0x57,
        )
        this.channel = checkInteger("channel", options.channel ?? 0, 0, 1)
        const exact = (options.crystalHz ?? 14745600) / (16 * BAUD)
        this.divisor = Math.round(exact)
        if (!(exact > 0 && Math.abs(exact / this.divisor - 1) < BAUD_TOLERANCE))
            throw new RangeError(
                `crystalHz ${options.crystalHz} cannot make ${BAUD} baud`,
            )
    }

    async open(): Promise<void> {
        if (this.i2c) await this.setUp()
    }

    /** Sets every register that matters: a soft reset would also hit an SC16IS752's other channel. */
    private async setUp(): Promise<void> {
        // A restart of the program does not stop the bridge: let its last frame end.
        await sleepAtLeast(wireTimeMs(LONGEST_FRAME) + FRAME_GAP_MS)
        await this.put(LCR, LCR_ENHANCED_SET)
        await this.put(EFR, EFR_UNLOCK_PRESCALER)
        await this.put(LCR, LCR_DIVISOR_LATCH)
        await this.put(DLL, this.divisor & 0xff)
        await this.put(DLH, this.divisor >> 8)
        await this.put(LCR, LCR_8O1)
        await this.put(IER, 0)
        await this.put(MCR, 0)
        await this.put(EFCR, 0)
        await this.put(FCR, FCR_RESET_AND_ENABLE)
        await this.put(SPR, PROBE)
        if ((await this.get(SPR)) !== PROBE)
            this.fail("is another kind of chip")
        this.ready = true
    }

    async sendFrame(bytes: Buffer): Promise<void> {
        if (!this.i2c) return
        if (!this.ready) await this.setUp()
        // A bridge that lost power answers as ever, but with its defaults.
        if ((await this.get(LCR)) !== LCR_8O1) this.fail("has been reset")
        await this.access(THR, bytes, 0)
        await ds.sleep(wireTimeMs(bytes.length))
        for (
            let polls = 0;
            !((await this.get(LSR)) & LSR_LAST_BIT_SENT);
            polls++
        ) {
            if (polls === MOST_POLLS) this.fail("does not send")
            await ds.sleep(1)
        }
        await sleepAtLeast(FRAME_GAP_MS)
    }

    private async put(register: number, value: number): Promise<void> {
        await this.access(register, Buffer.from([value]), 0)
    }

    private async get(register: number): Promise<number> {
        return (await this.access(register, hex``, 1))[0]
    }

    private async access(
        register: number,
        bytes: Buffer,
        readCount: number,
    ): Promise<Buffer> {
        const message = Buffer.alloc(1 + bytes.length)
        message[0] = (register << 3) | (this.channel << 1)
        message.blitAt(1, bytes, 0, bytes.length)
        try {
            return await this.i2c.xfer(this.address, message, readCount)
        } catch {
            return this.fail("does not answer")
        }
    }

    private fail(problem: string): never {
        this.ready = false
        const address = Buffer.from([this.address]).toString("hex")
        throw new DriverError(
            `SC16IS750 at I2C address 0x${address} ${problem}`,
        )
    }
}

/** The UART of an SC16IS750 or SC16IS752 bridge on I²C. Starting a display on an absent one throws a `DriverError`. */
export function sc16is750Uart(options?: SC16IS750UartOptions): Uart {
    return new SC16IS750Uart(options ?? {})
}
