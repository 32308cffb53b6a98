import type { VirtualClock } from "./clock"
import type { SC16IS750Model } from "./sc16is750"

/** Eight bits and an acknowledge at 100 kHz. */
const BYTE_US = 90

// Not tagged for dropping: drivers call it through the runtime's I2C class, which hides the use.
/** A 100 kHz I²C bus with a bridge on it, and the methods of the runtime's `I2C`. */
export class VirtualI2C {
    /** Transfers tried, answered or not. */
    transfers = 0

    constructor(
        private readonly model: SC16IS750Model,
        private readonly clock: VirtualClock,
    ) {}

    /** Throws an error named I2CError on a NACK. */
    async xfer(address: number, write: Buffer, readCount = 0): Promise<Buffer> {
        // The write and the read each begin with the address.
        const phases = write.length > 0 && readCount > 0 ? 2 : 1
        const bytes = phases + write.length + readCount
        this.transfers++
        const powerUps = this.model.powerUps
        await this.clock.wait(bytes * BYTE_US)
        // A bridge that woke up meanwhile has missed its address.
        const read =
            this.model.powerUps === powerUps
                ? this.model.xfer(address, write, readCount, this.clock.nowUs())
                : undefined
        if (read) return read
        const error = new Error(`no acknowledge from I2C address ${address}`)
        error.name = "I2CError"
        throw error
    }

    async writeBuf(address: number, bytes: Buffer): Promise<void> {
        await this.xfer(address, bytes)
    }

    async readBuf(address: number, count: number): Promise<Buffer> {
        return await this.xfer(address, Buffer.alloc(0), count)
    }

    async writeRegBuf(
        address: number,
        register: number,
        bytes: Buffer,
    ): Promise<void> {
        const write = Buffer.alloc(1 + bytes.length)
        write[0] = register
        write.set(bytes, 1)
        await this.xfer(address, write)
    }

    async readRegBuf(
        address: number,
        register: number,
        count: number,
    ): Promise<Buffer> {
        return await this.xfer(address, Buffer.from([register]), count)
    }

    async writeReg(
        address: number,
        register: number,
        byte: number,
    ): Promise<void> {
        await this.xfer(address, Buffer.from([register, byte]))
    }

    async readReg(address: number, register: number): Promise<number> {
        return (await this.readRegBuf(address, register, 1))[0]
    }
}
