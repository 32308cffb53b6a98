import { GPIOPinState, type RP2040 } from "rp2040js"
import { SpiShifter } from "./spi-timing"
import { watchWrites } from "./watch-writes"

export const GPIO_COUNT = 30

const IO_BANK_KEY = 0x40014
const FUNCTION_SPI = 1

/** What the RP2040 does to a pin. */
export type Drive = "low" | "high" | "pull-down" | "pull-up" | "float"

const DRIVES: Record<GPIOPinState, Drive> = {
    [GPIOPinState.Low]: "low",
    [GPIOPinState.High]: "high",
    [GPIOPinState.InputPullDown]: "pull-down",
    [GPIOPinState.InputPullUp]: "pull-up",
    [GPIOPinState.Input]: "float",
    [GPIOPinState.InputBusKeeper]: "float",
}

/** Reports every pin's drive now and whenever it may have changed, MOSI pins included. */
export function watchPins(
    mcu: RP2040,
    report: (gpio: number, drive: Drive) => void,
): void {
    const pins = mcu.gpio.map(pin => pin.index)
    // Every fourth pin can be MOSI, of SPI0 and SPI1 by turns of eight.
    const mosiPins = pins.filter(gpio => gpio % 4 === 3)
    const shifters = [0, 1].map(
        block => new SpiShifter(mcu, block, () => mosiPins.forEach(update)),
    )

    function update(gpio: number): void {
        const pin = mcu.gpio[gpio]
        if (pin.functionSelect === FUNCTION_SPI && mosiPins.includes(gpio))
            report(gpio, shifters[(gpio >> 3) & 1].mosi ? "high" : "low")
        else report(gpio, DRIVES[pin.value])
    }

    for (const pin of mcu.gpio) pin.addListener(() => update(pin.index))
    // Handing an input to SPI changes nothing that rp2040js would report.
    watchWrites(mcu.peripherals[IO_BANK_KEY], offset => {
        if (offset >> 3 < GPIO_COUNT) update(offset >> 3)
    })
    pins.forEach(update)
}
