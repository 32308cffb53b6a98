import { millis, sleep } from "@devicescript/core"
import {
    joinDisplays,
    SegmentDisplayOptions,
    startM5481,
    startSegmentDisplay,
} from "../../../src"
import { until } from "../../vm/support/clock"
import { equal, ok, throws } from "../../vm/support/expect"
import { test } from "../runs.devs"
import { about, ownChip } from "./support.devs"

test("send is given each change and nothing else, in a buffer of its own", async () => {
    const { chip, display } = await ownChip({ colon: true })
    equal(chip.last.everything, true)
    await display.showNumber(1.5)
    chip.last.segments.fillAt(0, 4, 0)
    await display.showText("  1.5")
    await display.showTime(9, 5)
    equal(chip.last.everything, false)
    await display.setBrightness(0)
    await display.showTime(9, 6)
    await display.setBrightness(0.25)
    equal(chip.take(), "  1.5| 905:|    | 906:")
    equal(chip.last.brightness, 0.25)
    equal(display.getBrightness(), 0.25)
})

test("it is told to set the chip up again at a refresh and after a failure", async () => {
    const { chip, display } = await ownChip({ refreshMs: 1000 })
    await display.showNumber(1)
    await sleep(1010)
    equal(`${chip.take()} ${chip.last.everything}`, "   1|   1 true")
    await display.showNumber(2)
    chip.isBroken = true
    await display.showNumber(3)
    equal(display.linkError().message, "unplugged")
    chip.isBroken = false
    await until("the retry", () => !display.linkError())
    equal(`${chip.take()} ${chip.last.everything}`, "   2|   3 true")
})

test("it never runs twice at once, may throw a string, and may call its display", async () => {
    let running = 0
    let most = 0
    const display = await startSegmentDisplay({
        digits: 2,
        keepContent: true,
        send: async frame => {
            most = Math.max(most, ++running)
            await sleep(30)
            running--
            if (frame.segments[0]) throw "no answer"
            await display.setBrightness(0.5)
        },
    })
    const show = async (value: number) => await display.showNumber(value)
    for (let i = 0; i < 9; i++) {
        show.start(i)
        await sleep(7)
    }
    await display.showNumber(10)
    equal(`${most} ${display.getBrightness()}`, "1 0.5")
    equal(display.linkError().message, "no answer")
})

test("its options are checked, and say where its points and colon are", async () => {
    const refuses = async (name: string, key: string, value: unknown) => {
        const options: Record<string, unknown> = {}
        options[key] = value
        const wrong = options as Partial<SegmentDisplayOptions>
        await throws(name, key, async () => await ownChip(wrong))
    }
    await refuses("RangeError", "digits", 17)
    await refuses("RangeError", "digits", 0)
    await refuses("TypeError", "send", {})
    await refuses("TypeError", "colon", [2])
    await refuses("TypeError", "points", 2)
    await refuses("RangeError", "points", [5])
    await refuses("RangeError", "colonAfter", 5)
    const { chip, display } = await ownChip({ digits: 16, points: [15] })
    await display.showNumber(3.14159)
    equal(chip.text(), "              3.1")
})

test("a field that starts to blink at every tick is dark half the time", async () => {
    const { chip, display } = await ownChip({ colon: true })
    let dark = 0
    for (let tick = 0; tick < 50; tick++) {
        await display.showTime(12, 34)
        await display.field(0, 2).setBlink(true)
        await sleep(100)
        if (chip.text() === "  34:") dark++
    }
    ok(dark >= 20 && dark <= 30, `${dark} of 50 are dark`)
})

test("so is a colon whose time is cleared at every tick", async () => {
    const { chip, display } = await ownChip({ colon: true })
    let dark = 0
    for (let tick = 0; tick < 50; tick++) {
        await display.clear()
        await display.showTime(12, 34, { blink: true })
        await sleep(100)
        if (chip.text() === "1234") dark++
    }
    ok(dark >= 20 && dark <= 30, `${dark} of 50 are dark`)
})

test("a scroll inside a field that starts to blink goes on", async () => {
    const { chip, display } = await ownChip({ digits: 8 })
    await display.field(4, 4).showText("12345678")
    await display.field(2, 6).setBlink(true)
    await sleep(1100)
    const dark = "        "
    equal(chip.take(), `    1234|${dark}|    2345|    3456|${dark}|    4567`)
})

test("a member that is slow to fail holds up no scroll and no call", async () => {
    const a = await ownChip()
    const b = await ownChip()
    const line = await joinDisplays([a.display, b.display], { scrollMs: 100 })
    await line.showText("0123456789012345678901234567890123456789012345678")
    a.chip.delayMs = 1000
    a.chip.isBroken = true
    await sleep(4000)
    const { times } = b.chip
    equal(times.length, 40)
    for (let i = 1; i < times.length; i++)
        about(times[i] - times[i - 1], 100, "a step")
    const since = millis()
    for (let i = 0; i < 40; i++) {
        await line.showNumber(i)
        await sleep(100)
    }
    about(millis() - since, 4000, "forty calls")
})

test("a pass and a notice end on a part with no digits", async () => {
    const pin = () => ({ setMode: () => {} })
    const relays = await startM5481({ data: pin(), clock: pin(), segments: [] })
    equal(await relays.scrollText("HI"), true)
    equal(await relays.notify("HI", { ms: 100 }), true)
})
