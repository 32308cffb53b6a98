// The ready firmware's parts. The compiler puts a board file's signals on their pins only where a
// program names them, so each board's main program does that, and nothing else.
import {
    cyrillic,
    greek,
    HDSP253xOptions,
    latinExtended,
    Pin,
    spiUart,
    startHDSP253x,
    startLTM8522,
    startM5481,
    startTM1652,
    startTSM5052,
} from "../index"
import { SpiUartOptions } from "../uart/spi"
import { Firmware, startFirmware } from "./firmware"

export interface NumericPins {
    data: Pin
    clock: Pin
    /** Of the TSM5052, the LTM-8522G and the M5481. */
    enables: [Pin, Pin, Pin]
    tm1652: SpiUartOptions
}

/** The four parts that every board has pins for. */
export async function startNumericParts(pins: NumericPins): Promise<Firmware> {
    const { data, clock, enables } = pins
    const firmware = await startFirmware()
    await firmware.add("tsm5052", startTSM5052, {
        data,
        clock,
        enable: enables[0],
    })
    await firmware.add("ltm8522", startLTM8522, {
        data,
        clock,
        enable: enables[1],
    })
    await firmware.add("m5481", startM5481, { data, clock, enable: enables[2] })
    const uart = spiUart(pins.tm1652)
    await firmware.add("tm1652", startTM1652, { uart, digits: 4 })
    return firmware
}

export async function addHdsp(
    firmware: Firmware,
    pins: HDSP253xOptions,
): Promise<void> {
    const fonts = [cyrillic, greek, latinExtended]
    await firmware.add("hdsp253x", startHDSP253x, { fonts, ...pins })
}
