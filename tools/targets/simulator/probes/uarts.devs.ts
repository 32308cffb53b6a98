// The library's UARTs, on an SPI port and an I²C bus that lead to the bench.
import { sleep } from "@devicescript/core"
import {
    jacdacUart as realJacdacUart,
    sc16is750Uart as realSc16is750Uart,
    spiUart as realSpiUart,
    Uart,
} from "../../../../src/index.original"
import { ask, note, shiftOut } from "./host.devs"
import { nameOfLatestRole } from "./names.devs"
import { AnyPin, boardSpiRestsHigh, netOf, newNet } from "./pins.devs"

interface Link {
    net: number
    inverted?: boolean
}

interface ProbedUart extends Uart {
    _link?: Link
}

function leadingTo(link: Link, uart: ProbedUart): Uart {
    uart._link = link
    return uart
}

/** Where a UART's edges appear. One that the program made itself is taken to be ideal, and goes on working. */
export function linkOf(uart: ProbedUart): Link {
    if (typeof uart?.sendFrame !== "function") return undefined
    if (!uart._link) {
        const net = newNet()
        const sendFrame = uart.sendFrame
        uart.sendFrame = async bytes => {
            note({ uart: net, bytes: bytes.toString("hex") })
            await sendFrame(bytes)
        }
        leadingTo({ net }, uart)
    }
    return uart._link
}

export function spiUart(options: Parameters<typeof realSpiUart>[0]): Uart {
    const net = netOf(options.tx)
    if (options.spi || net === undefined) return realSpiUart(options)
    const restsHigh = options.restsHigh ?? boardSpiRestsHigh
    let hz: number
    const spi = {
        configure: (config: {
            mosi?: unknown
            mode?: number
            hz?: number
        }): void => {
            hz = config.hz
            note({
                mosi: netOf(config.mosi as AnyPin),
                mode: config.mode,
                hz,
                restsHigh,
            })
        },
        write: async (samples: Buffer): Promise<void> => {
            shiftOut(samples)
            await sleep(Math.ceil((samples.length * 8000) / hz))
        },
    }
    // On a chip whose MOSI may rest high, the driver sends the lead-in either way. Here it cannot tell the chip.
    const assumed = options.restsHigh ?? (restsHigh && !!options.inverted)
    return leadingTo(
        { net, inverted: options.inverted },
        realSpiUart({ ...options, restsHigh: assumed, spi }),
    )
}

async function xfer(
    address: number,
    write: Buffer,
    readCount: number,
): Promise<Buffer> {
    const read = ask<number[]>({
        i2c: address,
        bytes: write.toString("hex"),
        readCount,
    })
    await sleep(0)
    if (!read) throw new Error(`no acknowledge from I2C address ${address}`)
    return Buffer.from(read)
}

export function sc16is750Uart(
    options?: Parameters<typeof realSc16is750Uart>[0],
): Uart {
    if (options?.i2c) return realSc16is750Uart(options)
    const uart = realSc16is750Uart({ ...(options ?? {}), i2c: { xfer } })
    const net = newNet()
    note({ ...(options ?? {}), link: "sc16is750", net })
    return leadingTo({ net }, uart)
}

export function jacdacUart(
    options?: Parameters<typeof realJacdacUart>[0],
): Uart {
    const uart = realJacdacUart(options)
    const net = newNet()
    note({ link: "serial", net, role: nameOfLatestRole() })
    return leadingTo({ net }, uart)
}
