import { GPIOMode } from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import { startLTM8522, startM5450, startM5481, startTSM5052 } from "../../src"
import {
    LTM8522Model,
    M5450Model,
    M5481Model,
    TSM5052Model,
    VirtualPin,
} from "../../src/virtual"
import { newClock } from "./support/clock"
import { bytes, equal, obeysSheet, ok, throws } from "./support/expect"
import { dismantle, m5450Pins } from "./support/rigs"

function outputsOn(model: M5450Model) {
    const on: number[] = []
    for (let bit = 1; bit <= 35; bit++) if (model.output(bit)) on.push(bit)
    return on.join(" ")
}

describe("M5450 family", () => {
    test("each segment of each part lights alone", async () => {
        const tsm = new TSM5052Model()
        const ltm = new LTM8522Model()
        const m5481 = new M5481Model()
        const models = [tsm, ltm, m5481]
        const displays = [
            await startTSM5052(m5450Pins(tsm)),
            await startLTM8522(m5450Pins(ltm)),
            await startM5481(m5450Pins(m5481)),
        ]
        for (let part = 0; part < 3; part++) {
            const width = displays[part].width
            equal(width, part === 1 ? 3 : 2)
            for (let i = 0; i < width * 8; i++) {
                const segments = Buffer.alloc(width)
                segments[i >> 3] = 1 << (i & 7)
                await displays[part].showSegments(segments)
                const exists = part === 1 || (i & 7) < 7
                if (!exists) segments[i >> 3] = 0
                bytes(models[part].lit(), segments.toString("hex"))
                equal(
                    outputsOn(models[part]).includes(" "),
                    false,
                    "one output",
                )
                equal(outputsOn(models[part]) !== "", exists)
            }
            obeysSheet(models[part])
        }
    })

    test("a chip left anywhere in a frame starts blank and in step, whatever enable gates", async () => {
        for (const enableGatesClock of [false, true])
            for (const midFrameBits of [0, 1, 2, 17, 34, 35]) {
                const model = new LTM8522Model({
                    seed: midFrameBits,
                    midFrameBits,
                    enableGatesClock,
                })
                const pins = m5450Pins(model)
                // As a program that stopped within a clock pulse leaves them.
                if (midFrameBits === 17) {
                    pins.data.setMode(GPIOMode.OutputHigh)
                    pins.clock.setMode(GPIOMode.OutputHigh)
                }
                const display = await startLTM8522(pins)
                equal(outputsOn(model), "", `after ${midFrameBits} bits`)
                await display.showNumber(3.14)
                bytes(model.lit(), "cf 06 66")
                ok(model.betweenFrames(), "between frames")
                obeysSheet(model)
                dismantle(display)
            }
    })

    test("a frame is 72 clock writes, two for enable and one per change of data", async () => {
        const model = new M5450Model()
        const pins = m5450Pins(model)
        const display = await startM5450({ ...pins, segments: [], outputs: 35 })
        for (const bit of [1, 3, 24, 25, 35, 2, 34, 24]) {
            pins.data.writes = pins.clock.writes = pins.enable.writes = 0
            await display.setOutput(bit, !display.getOutput(bit))
            // From low, through the start bit and the outputs, back to low.
            let changes = 1
            let level = true
            for (let i = 1; i <= 36; i++) {
                const next = i <= 35 && model.output(i)
                if (next !== level) changes++
                level = next
            }
            equal(pins.clock.writes, 72, "clock")
            equal(pins.enable.writes, 2, "enable")
            equal(pins.data.writes, changes, "data")
        }
        equal(outputsOn(model), "1 2 3 25 34 35")
    })

    test("an unchanged display sends nothing", async () => {
        const pins = m5450Pins(new LTM8522Model())
        const display = await startLTM8522(pins)
        await display.showNumber(1.5)
        pins.data.writes = pins.clock.writes = pins.enable.writes = 0
        await display.showNumber(1.5)
        await display.showText(" 1.5")
        await display.setBrightness(0.4)
        await display.setOutput(4, false)
        equal(pins.data.writes + pins.clock.writes + pins.enable.writes, 0)
    })

    test("parts share data and clock, each with its own enable, whatever that gates", async () => {
        for (let reading = 0; reading < 4; reading++) {
            const time = newClock()
            const tsm = new TSM5052Model({
                seed: 3,
                enableGatesClock: !!(reading & 1),
            })
            const ltm = new LTM8522Model({
                seed: 4,
                enableGatesClock: !!(reading & 2),
            })
            const { data, clock, enable } = m5450Pins(tsm, time)
            data.connect(ltm, "data")
            clock.connect(ltm, "clock")
            const otherEnable = new VirtualPin(time, ltm, "enable")
            otherEnable.setMode(GPIOMode.InputPullUp)
            const left = await startTSM5052({ data, clock, enable })
            await left.showNumber(42)
            const right = await startLTM8522({
                data,
                clock,
                enable: otherEnable,
            })
            equal(outputsOn(ltm), "")
            await right.showNumber(8.88)
            bytes(tsm.lit(), "66 5b")
            await left.showNumber(7)
            bytes(tsm.lit(), "00 07")
            bytes(ltm.lit(), "ff 7f 7f")
            obeysSheet(tsm)
            obeysSheet(ltm)
            dismantle(left)
            dismantle(right)
        }
    })

    test("a part works with enable tied low", async () => {
        const model = new TSM5052Model()
        const { data, clock } = m5450Pins(model)
        await (await startTSM5052({ data, clock })).showText("Hi")
        bytes(model.lit(), "76 10")
    })

    test("brightness 0 is dark, keeps the content and leaves spare outputs on", async () => {
        const model = new LTM8522Model()
        const display = await startLTM8522(m5450Pins(model))
        await display.showNumber(123)
        await display.setOutput(4, true)
        await display.setOutput(13, true)
        bytes(model.lit(), "06 5b 4f")
        await display.setBrightness(0)
        equal(outputsOn(model), "25 34")
        await display.setBrightness(0.001)
        bytes(model.lit(), "06 5b 4f")
        await display.clear()
        await display.setOutput(4, false)
        equal(outputsOn(model), "34")
        ok(model.spareOutput(13) && display.getOutput(13), "pin 13 is on")
        await throws("RangeError", "output 3", async () => display.getOutput(3))
        await throws(
            "RangeError",
            "output 14",
            async () => await display.setOutput(14, true),
        )
    })

    test("an M5481 takes the user's segment map", async () => {
        const model = new M5481Model()
        const display = await startM5481({
            ...m5450Pins(model),
            segments: [[14, 13, 12, 11, 10, 9, 8, 1]],
        })
        await display.showText("7.")
        await display.setOutput(2, true)
        for (let output = 1; output <= 14; output++)
            equal(
                model.driverOutput(output),
                output <= 2 || output >= 12,
                `output ${output}`,
            )
        await throws("RangeError", "output 14", async () =>
            display.getOutput(14),
        )
    })

    test("an M5481 without digits drives fourteen relays", async () => {
        const model = new M5481Model()
        const driver = await startM5481({ ...m5450Pins(model), segments: [] })
        await driver.showText("no digits")
        await driver.showNumber(1)
        for (let output = 1; output <= 14; output++) {
            ok(!model.driverOutput(output), `${output} is off`)
            await driver.setOutput(output, true)
            ok(model.driverOutput(output), `${output} is on`)
        }
    })

    test("startM5450 takes any wiring, up to output 35", async () => {
        const model = new M5450Model()
        const segments = [
            [21, 22, 23, 24, 25, 26, 27],
            [35, 34, 33, 32, 31, 30, 29],
            [9, 1, 2, 20, 4, 5, 3],
        ]
        const display = await startM5450({
            ...m5450Pins(model),
            segments,
            outputs: 35,
        })
        await display.showNumber(874)
        equal(outputsOn(model), "1 2 3 5 21 22 23 24 25 26 27 33 34 35")
        await display.showNumber(1)
        equal(outputsOn(model), "1 2")
        obeysSheet(model)
    })
})
