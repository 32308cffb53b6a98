import { millis, sleep } from "@devicescript/core"
import { joinDisplays } from "../../../src"
import { until } from "../../vm/support/clock"
import { equal, ok, throws } from "../../vm/support/expect"
import { keepsShowing } from "../../vm/support/pictures"
import { test } from "../runs.devs"
import { about, announce, ownChip } from "./support.devs"

const HELD = { ms: Infinity }

test("a notice passes whole over a ticking clock, and then the present time shows", async () => {
    const { chip, display } = await ownChip({ colon: true })
    let minute = 0
    const tick = async () => {
        for (; ; minute++) {
            await display.showTime(9, minute)
            await sleep(500)
        }
    }
    tick.start()
    await sleep(110)
    equal(await display.notify("HI-LI", { ms: 0 }), true)
    equal(
        chip.take(),
        " 900:|    |   H|  HI| HI-|HI-L|I-LI|-LI |LI  |I   |    | 905:",
    )
})

test("text that fits stands for ms, and other text passes again while that has not run out", async () => {
    const { display } = await ownChip({ scrollMs: 100 })
    const takes = async (text: string, ms: number, wanted: number) => {
        const since = millis()
        await display.notify(text, { ms })
        about(millis() - since, wanted, text)
    }
    await takes("HI", undefined, 3000)
    await takes("12.34.", 250.5, 251)
    await takes("12345", 700, 800)
    await takes("12345", 900, 1600)
})

test("notices take turns in order, with no flash of the content between them", async () => {
    const { chip, display } = await ownChip()
    await display.showNumber(7)
    await announce(display, "1", { ms: 300 })
    await announce(display, "22222", { ms: 0, scrollMs: 20 })
    await announce(display, "3", HELD)
    const last = await announce(display, "4", { ms: 300 })
    await sleep(60000)
    await display.dismiss()
    await until("the last", () => last.call.result)
    equal(
        chip.take(),
        "   7|1   |    |   2|  22| 222|2222|222 |22  |2   |    |3   |4   |   7",
    )
})

test("one that is dismissed, or would be the ninth to wait, resolves to false", async () => {
    const { chip, display } = await ownChip()
    await display.dismiss()
    const first = await announce(display, "0", HELD)
    for (let i = 1; i <= 8; i++) await announce(display, `${i}`, HELD)
    equal(await display.notify("9"), false)
    for (let i = 0; i <= 8; i++) await display.dismiss()
    await sleep(1)
    equal(first.call.result, false)
    equal(chip.take(), "0   |1   |2   |3   |4   |5   |6   |7   |8   |    ")
})

test("terminating the caller changes nothing", async () => {
    const { chip, display } = await ownChip()
    const showing = await announce(display, "1", { ms: 200 })
    const waiting = await announce(display, "2", { ms: 200 })
    showing.fiber.terminate()
    waiting.fiber.terminate()
    await sleep(500)
    equal(chip.take(), "1   |2   |    ")
})

test("what blinks beneath does not show through, but brightness and indicators do", async () => {
    const { chip, display } = await ownChip({ colon: true })
    await display.showTime(12, 34, { blink: true })
    await display.setBlink(true)
    await announce(display, "HI", HELD)
    await display.setIndicator(3, true)
    await display.setBrightness(0.5)
    await keepsShowing(chip.text, "HI  .")
    equal(chip.last.brightness, 0.5)
    await announce(display, "1:23", { ms: Infinity, blink: true })
    await display.setBlink(false)
    await display.dismiss()
    await keepsShowing(chip.text, " 123.:|    .")
    await display.dismiss()
    await keepsShowing(chip.text, "1234.:|1234.")
})

test("a scroll and a pass go on beneath", async () => {
    const { chip, display } = await ownChip({ scrollMs: 100 })
    await display.showText("0123456789")
    await display.notify("HI", { ms: 450 })
    equal(chip.text(), "4567")
    await announce(display, "HI", HELD)
    equal(await display.scrollText("123"), true)
    equal(chip.text(), "HI  ")
})

test("one on a joined line waits for all its members, and keeps its turn", async () => {
    const a = await ownChip()
    const b = await ownChip()
    const line = await joinDisplays([a.display, b.display])
    const both = () => a.chip.text() + b.chip.text()
    await line.showNumber(11111111)
    await announce(a.display, "2", HELD)
    const joined = await announce(line, "333333", HELD)
    await announce(b.display, "4", HELD)
    await keepsShowing(both, "2   1111")
    await line.dismiss()
    await keepsShowing(both, "333333  ")
    await a.display.dismiss()
    await keepsShowing(both, "11114   ")
    equal(joined.call.result, false)
})

test("a wrong notice throws and changes nothing", async () => {
    const { chip, display } = await ownChip()
    const refuses = async (name: string, key: string, format: object) =>
        await throws(name, key, async () => await display.notify("1", format))
    await refuses("RangeError", "ms", { ms: -1 })
    await refuses("RangeError", "ms", { ms: NaN })
    await refuses("RangeError", "ms", { ms: "5" })
    await refuses("RangeError", "scrollMs", { scrollMs: 5 })
    await throws(
        "TypeError",
        "text",
        async () => await display.notify(5 as never),
    )
    ok(await display.notify("", { ms: 0 }), "the queue is empty")
    equal(chip.take(), "")
})
