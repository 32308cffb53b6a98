import { millis, sleep } from "@devicescript/core"
import { afterEach, describe, test } from "@devicescript/test"
import { until } from "./support/clock"
import { bytes, equal, obeysSheet, ok, throws, toHex } from "./support/expect"
import { dismantleDisplays, tm1652Rig as rig } from "./support/rigs"

describe("TM1652", () => {
    afterEach(dismantleDisplays)

    test("every grid is written before the display is lit", async () => {
        const { model, uart } = await rig()
        equal(uart.take(), "080000000000 18fc")
        obeysSheet(model)
    })

    test("an update is one frame that spans the changed grids, and no change is none", async () => {
        const { model, uart, display } = await rig()
        uart.take()
        await display.showNumber(1234)
        equal(uart.take(), "08065b4f66")
        await display.showNumber(1334)
        equal(uart.take(), "884f")
        await display.showNumber(1030)
        equal(uart.take(), "883f4f3f")
        await display.showText("1030")
        await display.setBrightness(0.99)
        equal(uart.take(), "")
        bytes(model.lit(), "06 3f 4f 3f")
    })

    test("one to six digits, in the grid mode that they need", async () => {
        for (let digits = 1; digits <= 6; digits++) {
            const { model, display } = await rig({ digits })
            await display.showText("123456".slice(0, digits))
            bytes(model.lit(), "065b4f666d7d".slice(0, digits * 2))
            equal(model.sixGrids, digits === 6)
            obeysSheet(model)
        }
        const { model, display } = await rig({ grids: 6 })
        await display.showNumber(1.5)
        ok(model.sixGrids, "six grids")
        bytes(model.ram(), "00 00 00 5b 00 00")
    })

    test("the default current keeps eight red segments within a grid's 170 mA", async () => {
        const { model, display } = await rig()
        await display.showText("8.")
        equal(model.current, 4)
    })

    test("every duty and current step", async () => {
        const { model, display } = await rig()
        await display.showNumber(8)
        for (let duty = 0; duty <= 15; duty++) {
            await display.setBrightness(duty / 15)
            equal(model.duty, duty)
        }
        await display.setBrightness(0.001)
        equal(model.duty, 1)
        for (let current = 1; current <= 8; current++) {
            await display.setCurrent(current)
            equal(model.current, current)
        }
        await throws(
            "RangeError",
            "current",
            async () => await display.setCurrent(9),
        )
        bytes(model.lit(), "00 00 00 7f")
    })

    test("digit and segment order", async () => {
        const { model, display } = await rig({
            digits: 3,
            digitOrder: [5, 1, 3],
            segmentOrder: [8, 7, 6, 5, 4, 3, 2, 1],
        })
        await display.showText("1.7-")
        bytes(model.ram().slice(0, 5), "e0 00 02 00 61")
    })

    test("upside down, the dot stays between the same digits", async () => {
        const { model, display } = await rig({ upsideDown: true })
        await display.showText("71.4-")
        // The reader's third digit is grid 2, whose own point is then at its top left.
        bytes(model.lit(), "40 f4 30 38")
    })

    test("a time lights the colon, and the next text or number puts it out", async () => {
        const { model, display } = await rig({ colon: [2] })
        await display.showText("12:34")
        bytes(model.lit(), "06 db 4f 66")
        await display.showText("9:05")
        bytes(model.lit(), "00 ef 3f 6d")
        await display.showSegments([1, 0x82])
        bytes(model.lit(), "01 82 00 00")
        await display.setColon(false)
        bytes(model.lit(), "01 02 00 00")
        await display.setColon(true)
        await display.showNumber(12.5)
        bytes(model.lit(), "00 00 06 4f")
        await display.showText("1:2")
        await display.showText("123:")
        bytes(model.lit(), "06 5b 4f 09")
    })

    test("a colon on two grids, on a grid of its own, or upside down", async () => {
        const two = await rig({ colon: [2, 3] })
        await two.display.showText("12:34")
        bytes(two.model.lit(), "06 db cf 66")
        const own = await rig({ colon: [5] })
        await own.display.showText("1.2:34")
        bytes(own.model.ram().slice(0, 5), "86 5b 4f 66 80")
        const turned = await rig({ digits: 3, colon: [1], upsideDown: true })
        await turned.display.showText("10:8")
        bytes(turned.model.lit(), "ff 3f 30")
    })

    test("without a colon, a colon takes a cell", async () => {
        const { model, display } = await rig()
        await display.setColon(true)
        await display.showText("1:23")
        bytes(model.lit(), "06 09 5b 4f")
    })

    test("calls that overlap all wait for the newest state, in at most two frames", async () => {
        const { model, uart, display } = await rig()
        uart.take()
        const seen: string[] = []
        const show = async (value: number) => {
            await display.showNumber(value)
            seen.push(toHex(model.lit()))
        }
        // Started together, they all run before the first frame has ended.
        for (let value = 1; value <= 5; value++) show.start(value)
        await until("all return", () => seen.length === 5)
        equal(uart.take(), "c806 c86d")
        equal(seen.slice(1).join(" "), "0000006d 0000006d 0000006d 0000006d")
    })

    test("a failing link is retried ever more slowly, and then sent the whole state", async () => {
        const { model, uart, display } = await rig()
        await display.showNumber(1)
        uart.take()
        uart.broken = true
        uart.attempts = 0
        const start = millis()
        await display.showNumber(2)
        equal(display.linkError().message, "unplugged")
        await until("two retries", () => uart.attempts === 3)
        ok(millis() - start >= 250 + 500, "backs off")
        await display.showNumber(3)
        await display.setBrightness(0.2)
        equal(uart.attempts, 3, "writes do not hurry it")
        uart.broken = false
        await until("recovery", () => !display.linkError())
        equal(uart.take(), "080000004f00 18cc")
        await sleep(300)
        equal(uart.take(), "")
        obeysSheet(model)
    })
})
