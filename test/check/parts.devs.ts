// Starts each part that has a setting, with the options in it. So one build serves every test.
import { sleep } from "@devicescript/core"
import { readSetting } from "@devicescript/settings"
import { pins } from "@dsboard/pico"
import {
    jacdacUart,
    spiUart,
    startHDSP253x,
    startLTM8522,
    startM5450,
    startM5481,
    startSegmentDisplay,
    startTM1652,
    TM1652Options,
} from "devicescript-led-displays"

type Given = TM1652Options & {
    segments: number[][]
    two: boolean
    busy: boolean
    unserved: boolean
}

const given = await readSetting<Given>("OPTIONS")
const part = await readSetting<string>("PART")
const options = { roleName: "mine", characterScreen: true, ...given }
const serial = { ...options, data: pins.GP2, clock: pins.GP3, enable: pins.GP4 }

if (part === "ltm8522") await startLTM8522(serial)
if (part === "m5481") await startM5481(serial)
if (part === "m5450") await startM5450(serial)
if (part === "own")
    await startSegmentDisplay({
        roleName: "mine",
        digits: given.digits,
        send: async () => {},
    })
if (part === "hdsp253x")
    await startHDSP253x({
        roleName: "mine",
        // On a faulty bus a refresh changes the picture, so a test says when it wants one.
        refreshMs: given.refreshMs ?? 0,
        dotMatrix: true,
        data: [
            pins.GP6,
            pins.GP7,
            pins.GP8,
            pins.GP9,
            pins.GP10,
            pins.GP11,
            pins.GP12,
            pins.GP13,
        ],
        address: [pins.GP14, pins.GP15, pins.GP16, pins.GP17, pins.GP18],
        ce: given.two ? [pins.GP20, pins.GP26] : pins.GP20,
        flash: pins.GP21,
        reset: pins.GP22,
    })
if (part === "tm1652") {
    const display = await startTM1652({
        ...options,
        uart: given.unserved
            ? jacdacUart({ roleName: "line" })
            : spiUart({ tx: pins.GP19 }),
    })
    for (let count = 0; given.busy; count++) {
        await display.showNumber(count)
        await sleep(300)
    }
}
