// Shows the reading of any Jacdac temperature sensor on a four-digit TM1652.
// npx led-displays start examples/thermometer.ts --simulate temperature=23.4375
import { Temperature } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { keepAwake, spiUart, startTM1652 } from "devicescript-led-displays"

keepAwake()
const uart = spiUart({ tx: pins.GP19 })
const display = await startTM1652({ uart, digits: 4, roleName: "thermometer" })

async function show(celsius: number): Promise<void> {
    await display.showNumber(celsius, { decimals: 1, suffix: "°" })
}

await show(NaN) // dashes, until there is a sensor
const sensor = new Temperature()
sensor.reading.subscribe(show)
sensor.binding().subscribe(async bound => {
    if (!bound) await show(NaN)
})
