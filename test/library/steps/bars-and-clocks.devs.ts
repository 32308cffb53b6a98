import { sleep } from "@devicescript/core"
import { joinDisplays } from "../../../src"
import { bytes, equal, throws } from "../../vm/support/expect"
import { keepsShowing } from "../../vm/support/pictures"
import { tm1652Rig } from "../../vm/support/rigs"
import { test } from "../runs.devs"
import { ownChip, read } from "./support.devs"

test("a level is a bar of two steps to a digit, and puts out the colon", async () => {
    const { display, model } = await tm1652Rig({ colon: [5] })
    const shows = async (share: number | string, wanted: string) => {
        await display.showTime(12, 34)
        await display.showLevel(share)
        bytes(model.ram().slice(0, 5), wanted + "00", `${share}`)
    }
    await shows(0.13, "30 00 00 00")
    await shows(0.62, "36 36 30 00")
    await shows(" 0.5 ", "36 36 00 00")
    await shows(0.06, "00 00 00 00")
    await shows(-3, "00 00 00 00")
    await shows(62, "36 36 36 36")
    for (const none of [NaN, "full", undefined])
        await shows(none, "40 40 40 40")
    await display.field(1, 2).showLevel(0.75)
    await display.field(3, 1).showSegments([0x49])
    bytes(model.lit(), "40 36 30 49")
    await throws(
        "RangeError",
        "segments",
        async () => await display.field(3, 1).showSegments([1, 2]),
    )
})

test("an indicator outlasts writes and does not blink with them", async () => {
    const { display, model } = await tm1652Rig()
    await display.showNumber(7000)
    await display.setIndicator(3, true)
    bytes(model.lit(), "07 3f 3f bf")
    await display.clear()
    await display.field(3, 1).showNumber(1)
    await display.setBlink(true)
    await keepsShowing(() => read(model.lit()), "   1.|    .")
    await display.setBlink(false)
    await display.showText("1234.")
    await display.setIndicator(3, false)
    equal(read(model.lit()), "1234.")
})

test("it needs a cell with a point, and on a line is its member's", async () => {
    const a = await ownChip({ points: [2] })
    const b = await ownChip()
    const line = await joinDisplays([a.display, b.display])
    const refuses = async (cell: number) =>
        await throws(
            "RangeError",
            "cell",
            async () => await line.setIndicator(cell, true),
        )
    for (const cell of [0, 3, 8, -1, 1.5, undefined]) await refuses(cell)
    await line.setIndicator(1, true)
    await line.setIndicator(5, true)
    await b.display.setIndicator(3, true)
    await a.display.setIndicator(1, false)
    equal(a.chip.text() + b.chip.text(), "      .  .")
})

test("a clock of twelve hours", async () => {
    const { chip, display } = await ownChip({ colon: true })
    for (const hour of [15, 0, 12.5, 1, 23, 24])
        await display.showTime(hour, hour === 12.5 ? 8 : 7, { hour12: true })
    await display.showTime(21, 7, { hour12: true, zeroPad: true })
    equal(chip.take(), " 307:|1207:|1208:| 107:|1107:|----|0907:")
})

test("text that rests stops at its last character, with its points, and starts again", async () => {
    const { chip, display } = await ownChip()
    const keepShowing = async () => {
        for (;;) {
            await display.showText("1.2345.6   ", { restMs: 1000 })
            await sleep(70)
        }
    }
    const fiber = keepShowing.start()
    await sleep(3400)
    fiber.terminate()
    equal(chip.take(), "1.234|2345.|345.6|1.234|2345.")
    await display.showText("12", { restMs: 1000 })
    await throws(
        "RangeError",
        "restMs",
        async () => await display.showText("3", { restMs: -1 }),
    )
    await keepsShowing(chip.text, "12  ")
})

test("a module whose only point is its colon can show a decimal with it", async () => {
    const { display, model } = await tm1652Rig({ points: [2] })
    await display.showNumber(-0.3, { suffix: "°" })
    bytes(model.lit(), "40 bf 4f 63")
})
