// Counts on one display and scrolls on another. It is guarded only while GP28 is high.
import { GPIOMode, sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico_displays"
import { keepAwake, spiUart, startLTM8522, startTM1652 } from "../../src"

pins.GP28.setMode(GPIOMode.Input)
if (pins.GP28.value) keepAwake()

const counter = await startLTM8522({
    data: pins.M5450_DATA,
    clock: pins.M5450_CLOCK,
    enable: pins.LTM8522_ENABLE,
    roleName: "ltm8522",
})
const sign = await startTM1652({
    uart: spiUart({ tx: pins.TM1652_TX }),
    digits: 4,
    roleName: "tm1652",
})
await sign.showText("0123456789", { scrollMs: 100 })
for (let count = 0; ; count++) {
    await counter.showNumber(count % 1000)
    await sleep(100)
}
