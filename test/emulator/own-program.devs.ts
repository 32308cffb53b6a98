// A user's program: the stock board, pins of its own choice, and no keepAwake.
import { sleep } from "@devicescript/core"
import { configureHardware } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import {
    jacdacUart,
    sc16is750Uart,
    startLTM8522,
    startTM1652,
} from "devicescript-led-displays"

configureHardware({
    i2c: { pinSDA: pins.GP8, pinSCL: pins.GP9 },
    scanI2C: false,
})

const label = await startLTM8522({
    data: pins.GP27,
    clock: pins.GP10,
    roleName: "label",
})
await label.showText("run")
const remote = await startTM1652({
    uart: jacdacUart(),
    digits: 2,
    roleName: "remote",
})
await remote.showNumber(42)
const counter = await startTM1652({
    uart: sc16is750Uart(),
    digits: 3,
    roleName: "counter",
})
for (let count = 1; count <= 10; count++) {
    await counter.showNumber(count)
    await sleep(200)
}
await counter.setBrightness(2)
