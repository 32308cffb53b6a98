import type { RP2040 } from "rp2040js"

/** Eight bits and an acknowledge at 100 kHz. */
const BYTE_NANOS = 90_000

export interface I2cDevice {
    /** One transfer that ends at `timeUs`. Returns the bytes read, or nothing for a NACK. */
    xfer(
        address: number,
        write: Buffer,
        readCount: number,
        timeUs: number,
    ): Buffer | undefined
}

/** Puts devices on both I²C blocks, and gives each byte its time. rp2040js has only an empty bus. */
export function addI2cBus(
    mcu: RP2040,
    deviceAt: (address: number) => I2cDevice | undefined,
    nowUs: () => number,
): void {
    for (const i2c of mcu.i2c) {
        let address = 0
        let written: number[] = []
        const afterByte = (complete: () => void): void =>
            mcu.clock.createAlarm(complete).schedule(BYTE_NANOS)
        const transfer = (readCount: number): Buffer | undefined =>
            deviceAt(address)?.xfer(
                address,
                Buffer.from(written.splice(0)),
                readCount,
                nowUs(),
            )

        i2c.onConnect = wanted => {
            if (wanted !== address) written = []
            address = wanted
            afterByte(() => i2c.completeConnect(!!deviceAt(address)))
        }
        i2c.onWriteByte = byte => {
            written.push(byte)
            afterByte(() => i2c.completeWrite(true))
        }
        i2c.onReadByte = () =>
            afterByte(() => i2c.completeRead(transfer(1)?.[0] ?? 0xff))
        i2c.onStop = () => {
            if (written.length) transfer(0)
            i2c.completeStop()
        }
    }
}
