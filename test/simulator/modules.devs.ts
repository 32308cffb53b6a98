// Every kind of wiring that options can describe, on a board with pins to spare.
import { gpio, GPIOMode, LightBulb } from "@devicescript/core"
import { pins } from "@dsboard/esp32s3_devkit_m"
import {
    jacdacUart,
    sc16is750Uart,
    spiUart,
    startHDSP253x,
    startLTM8522,
    startM5450,
    startM5481,
    startTM1652,
    startTSM5052,
} from "devicescript-led-displays"

// The program's own use of a pin.
pins.P1.setMode(GPIOMode.Output)
pins.P1.write(true)

const clock = pins.P2
const mapped = await startM5450({
    data: pins.P4,
    clock,
    roleName: "mapped",
    outputs: 35,
    colon: [10, 12],
    segments: [
        [35, 33, 31, 29, 27, 25, 23, 21],
        [7, 6, 5, 4, 3, 2, 1],
    ],
})
await mapped.showSegments([0xdb, 0x66])
await mapped.setColon(true)
await mapped.setOutput(34, true)

const relays = await startM5481({
    data: pins.P5,
    clock,
    segments: [],
    roleName: "relays",
})
await relays.setOutput(9, true)

const dimmed = await startLTM8522({
    data: pins.P6,
    clock,
    dimmer: new LightBulb(),
    roleName: "dimmed",
})
await dimmed.showNumber(2.5)
await dimmed.setBrightness(0.25)

let expanderWrites = 0
const expanderPin = {
    setMode: (): void => {
        expanderWrites++
    },
}
const unnamed = await startTSM5052({ data: expanderPin, clock })
await unnamed.showNumber(17)

const turned = await startTM1652({
    uart: spiUart({ tx: pins.P7, inverted: true }),
    digits: 4,
    digitOrder: [4, 1, 5, 2],
    segmentOrder: [8, 7, 6, 5, 4, 3, 2],
    upsideDown: true,
    roleName: "turned",
})
await turned.showText("12.34")

const six = await startTM1652({
    uart: sc16is750Uart({ address: 0x4d, crystalHz: 1843200 }),
    digits: 6,
    roleName: "sechs Grüne",
})
await six.showNumber(123456)

// The roles would bind the other way round by their names.
const time = await startTM1652({
    uart: jacdacUart({ roleName: "z" }),
    digits: 4,
    colon: [2, 3],
    roleName: "time",
})
await time.showText("9:05")
const second = await startTM1652({
    uart: jacdacUart(),
    digits: 2,
    roleName: "second",
})
await second.showNumber(42)

const mixed = await startTM1652({
    uart: spiUart({ tx: pins.P42 }),
    digits: 4,
    points: [2],
    colon: [3],
    roleName: "mixed",
})
await mixed.showNumber(10.35)
await mixed.setOutput(33, true)

let ownFrames = 0
const own = await startTM1652({
    uart: {
        sendFrame: async () => {
            ownFrames++
        },
    },
    digits: 1,
    roleName: "own",
})
await own.showNumber(7)
console.log("own pin and UART used", expanderWrites > 0 && ownFrames > 0)

const line = await startHDSP253x({
    data: [8, 9, 10, 11, 12, 13, 14, 15].map(gpio),
    address: [16, 17, 18, 21, 33].map(gpio),
    ce: [pins.P34, pins.P39],
    wr: pins.P40,
    rd: pins.P41,
    direction: pins.P38,
    roleName: "line",
})
await line.showText("Two in one line!")
console.log("read", (await line.readCharacters()).toString())
console.log("self test", await line.selfTest())
