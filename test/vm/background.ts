import { millis, sleep } from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import { startHDSP253x, startLTM8522, startTM1652 } from "../../src"
import { LTM8522Model, TM1652Model } from "../../src/virtual"
import { newClock, until, watch } from "./support/clock"
import { bytes, equal, obeysSheet, ok, toHex } from "./support/expect"
import { HdspRig, m5450Pins, RecordingUart } from "./support/rigs"

class SlowUart {
    frames = 0

    async sendFrame() {
        this.frames++
        await sleep(300)
    }
}

describe("in the background", () => {
    test("long text scrolls with its points, round and round, until the next write", async () => {
        const model = new LTM8522Model()
        const display = await startLTM8522({
            ...m5450Pins(model),
            scrollMs: 300,
        })
        await display.showText("1.23.4")
        equal(
            await watch(() => toHex(model.lit()), 8),
            "865bcf|5bcf66|cf6600|660000|000000|000086|00865b|865bcf",
        )
        await until("a step", () => model.lit()[0] === 0x5b)
        await display.showText("1.23.4")
        ok(model.lit()[0] !== 0x86, "the same text scrolls on")
        await display.showNumber(7)
        const latches = model.latchCount
        await sleep(700)
        equal(model.latchCount, latches)
        bytes(model.lit(), "00 00 07")
    })

    test("text scrolls at the speed given with it", async () => {
        const rig = new HdspRig()
        const display = await startHDSP253x({ ...rig.options, scrollMs: 60000 })
        const start = millis()
        await display.showText("123456789", { scrollMs: 500 })
        equal(await watch(() => rig.text(), 3), "12345678|23456789|3456789 ")
        ok(millis() - start >= 1000, "two steps take 1000 ms")
        await display.clear()
        obeysSheet(rig.chips[0])
    })

    test("blink alternates the digits, not the spare outputs", async () => {
        const model = new LTM8522Model()
        const display = await startLTM8522(m5450Pins(model))
        await display.showNumber(1)
        await display.setOutput(4, true)
        await display.setBlink(true)
        const view = () =>
            toHex(model.lit()) + (model.spareOutput(4) ? "+" : "")
        equal(await watch(view, 4), "000006+|000000+|000006+|000000+")
        await display.setBlink(false)
        bytes(model.lit(), "00 00 06")
        const latches = model.latchCount
        await sleep(600)
        equal(model.latchCount, latches)
    })

    test("a TM1652 blinks by its grids, at a steady duty", async () => {
        const model = new TM1652Model()
        const uart = new RecordingUart(model)
        const display = await startTM1652({ uart, digits: 4, refreshMs: 0 })
        await display.showNumber(1)
        await sleep(1500)
        uart.take()
        await display.setBlink(true)
        const lastDigit = () => toHex(model.lit()).slice(6)
        equal(await watch(lastDigit, 3), "06|00|06")
        await display.setBlink(false)
        equal(uart.take(), "c800 c806")
    })

    test("scrolling and blinking stop cleanly on a link slower than they are", async () => {
        const uart = new SlowUart()
        const display = await startTM1652({
            uart,
            digits: 4,
            scrollMs: 20,
            refreshMs: 0,
        })
        await display.showText("0123456789")
        await display.setBlink(true)
        await sleep(900)
        await display.showNumber(1)
        await display.setBlink(false)
        const frames = uart.frames
        await sleep(700)
        equal(uart.frames, frames)
    })

    test("refresh restores an M5450 part that lost power", async () => {
        const time = newClock()
        const model = new LTM8522Model()
        const display = await startLTM8522({
            ...m5450Pins(model, time),
            refreshMs: 500,
        })
        await display.showNumber(1.5)
        model.powerCycle(time.nowUs())
        bytes(model.lit(), "00 00 00")
        await until("restored", () => toHex(model.lit()) === "00866d")
        obeysSheet(model)
    })

    test("refresh restores a TM1652 that lost power, lighting no garbage", async () => {
        const time = newClock()
        const model = new TM1652Model()
        const display = await startTM1652({
            uart: new RecordingUart(model, time),
            digits: 4,
            refreshMs: 500,
        })
        await display.showNumber(12)
        model.powerCycle(time.nowUs())
        equal(model.duty, 0)
        await until("restored", () => toHex(model.lit()) === "0000065b")
        obeysSheet(model)
    })

    test("refresh restores an HDSP that lost power, user characters too", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await startHDSP253x({ ...rig.options, refreshMs: 2000 })
        await display.defineCharacter("♥", [0, 10, 31, 31, 14, 4, 0])
        await display.setFlash(1, true)
        await display.showText("21°C")
        const degree = toHex(chip.dots(2))
        chip.powerCycle(rig.time.nowUs())
        await until("restored", () => rig.text() === "21*C    ")
        bytes(chip.dots(2), degree)
        bytes(chip.udcRows(0), "00 0a 1f 1f 0e 04 00")
        bytes(chip.flashBits(), "00 01 00 00 00 00 00 00")
        equal(chip.controlWord & 0x1f, 0x08)
        obeysSheet(chip)
    })
})
