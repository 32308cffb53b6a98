// Parts with the options that the reference firmware leaves out.
import { gpio, LightBulb } from "@devicescript/core"
import {
    jacdacUart,
    joinDisplays,
    spiUart,
    startHDSP253x,
    startLTM8522,
    startM5481,
    startTM1652,
} from "../../src"

const data = gpio(2)
const clock = gpio(3)

const meter = await startLTM8522({
    data,
    clock,
    enable: gpio(4),
    roleName: "meter",
    relays: [4, 13],
    dimmer: new LightBulb("dimmer"),
})
await meter.showNumber(3.14)
await meter.setOutput(13, true)

await startM5481({
    data,
    clock,
    enable: gpio(5),
    roleName: "driver",
    segments: [],
    relays: true,
})

const time = await startTM1652({
    uart: jacdacUart({ roleName: "line" }),
    digits: 4,
    colon: [2],
    roleName: "time",
})
await time.showText("12:34")

const line = await startHDSP253x({
    data: [6, 7, 8, 9, 10, 11, 12, 13].map(gpio),
    address: [14, 15, 16, 17, 18].map(gpio),
    ce: gpio(20),
    roleName: "long",
})
let text = "é"
while (text.length < 256) text += text
await line.showText("x" + text.slice(1), { scrollMs: 60000 })

const icons = await startTM1652({
    uart: spiUart({ tx: gpio(19) }),
    digits: 4,
    colon: [1],
    points: [2],
    relays: [33],
    characterScreen: true,
    roleName: "icons",
})
await icons.showNumber(10.35)
const units = await startLTM8522({
    data,
    clock,
    enable: gpio(21),
    roleName: "units",
})
await joinDisplays([icons, units], { roleName: "total" })
