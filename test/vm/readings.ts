import { millis, sleep } from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import { startLTM8522, startM5450, startTM1652, TM1652Options } from "../../src"
import { LTM8522Model, M5450Model, TM1652Model } from "../../src/virtual"
import { newClock, until, watch } from "./support/clock"
import { bytes, equal, obeysSheet, ok, throws, toHex } from "./support/expect"
import { m5450Pins, RecordingUart, tm1652Rig } from "./support/rigs"

const plain = await tm1652Rig()
/** A colon on the point line of digit 1, and a real point on digit 2. */
const mixed = await tm1652Rig({ colon: [1], points: [2] })

function shows(rig: { model: TM1652Model }, lit: string) {
    bytes(rig.model.lit(), lit)
}

/** Rewrites a time every 100 ms for 4 s, and gives the percentage of it that the colon was dark. */
async function darkShare(rig: typeof plain, lit: string, dark: string) {
    let darkSamples = 0
    for (let sample = 0; sample < 200; sample++) {
        if (sample === Math.idiv(sample, 5) * 5)
            await rig.display.showTime(12, 34, { blink: true })
        const shown = toHex(rig.model.lit())
        if (shown === dark) darkSamples++
        else equal(shown, lit, "the digits stand still")
        await sleep(20)
    }
    return darkSamples / 2
}

describe("readings", () => {
    const { display } = plain

    test("a unit stands at the right edge, and the number takes what is left", async () => {
        await display.showNumber(23.4375, { suffix: "°" })
        shows(plain, "5b cf 66 63")
        await display.showNumber(23.04, { suffix: "°", decimals: 1 })
        shows(plain, "5b cf 3f 63")
        await display.showNumber(-12.5, { suffix: "°" })
        shows(plain, "40 06 4f 63")
        await display.showNumber(1000, { suffix: "°" })
        shows(plain, "40 40 40 63")
        await display.showNumber(7, { prefix: "P.", zeroPad: true })
        shows(plain, "f3 3f 3f 07")
        await display.showNumber(5, { prefix: "t", suffix: "℃" })
        shows(plain, "78 6d 63 39")
    })

    test("a prefix or suffix that is wrong throws and changes nothing", async () => {
        await display.showNumber(1)
        await throws(
            "RangeError",
            "suffix",
            async () =>
                await display.showNumber(2, { prefix: "ab", suffix: "cd" }),
        )
        await throws(
            "TypeError",
            "string",
            async () => await display.showNumber(2, { suffix: 5 as never }),
        )
        await throws(
            "RangeError",
            "decimals",
            async () =>
                await display.showNumber(2, { suffix: "°", decimals: -1 }),
        )
        await display.setBrightness(1)
        shows(plain, "00 00 00 06")
    })

    test("a number uses the decimals that its points allow", async () => {
        const { display } = mixed
        await display.showNumber(10.35)
        shows(mixed, "06 bf 4f 6d")
        await display.showNumber(1.5)
        shows(mixed, "00 86 6d 3f")
        await display.showNumber(10.001)
        shows(mixed, "00 00 06 3f")
        await display.showNumber(123.5)
        shows(mixed, "00 06 5b 66")
        await display.showNumber(23.44, { suffix: "°" })
        shows(mixed, "5b cf 66 63")
    })

    test("text uses a point where there is one, and never lights the colon with it", async () => {
        const { display } = mixed
        await display.showText("12.5")
        shows(mixed, "06 db 6d 00")
        await display.showText("1.5")
        shows(mixed, "06 80 6d 00")
        await display.showText("123.")
        shows(mixed, "06 5b 4f 08")
        await display.showText("1.5", { align: "right" })
        shows(mixed, "00 86 6d 00")
        await display.showSegments([0xff, 0xff, 0xff, 0xff])
        shows(mixed, "7f ff 7f 7f")
        await display.showText("12:34")
        shows(mixed, "86 5b 4f 66")
    })

    test("upside down, a listed point stays between the same digits", async () => {
        const turned = await tm1652Rig({ points: [1], upsideDown: true })
        await turned.display.showNumber(100.5)
        shows(turned, "ed 3f 3f 30")
    })

    test("text is aligned", async () => {
        await display.showText("1.2", { align: "right" })
        shows(plain, "00 00 86 5b")
        await display.showText("1.2", { align: "center" })
        shows(plain, "00 86 5b 00")
        await display.showText("1", { align: "center" })
        shows(plain, "00 06 00 00")
        await display.showText("1 ", { align: "right" })
        shows(plain, "00 00 06 00")
        await throws(
            "RangeError",
            "align",
            async () => await display.showText("2", { align: "top" as never }),
        )
        shows(plain, "00 00 06 00")
    })

    test("text that fits without its trailing spaces, or with a point for its colon, stands still", async () => {
        const texts = [
            "1234 ",
            "1234                    ",
            "12:34",
            "12:34 \n",
            "1:2:34",
        ]
        const lits = [
            "065b4f66",
            "065b4f66",
            "06db4f66",
            "06db4f66",
            "86db4f66",
        ]
        for (let i = 0; i < texts.length; i++) {
            await display.showText(texts[i], { scrollMs: 20 })
            await sleep(50)
            shows(plain, lits[i])
        }
    })
})

describe("clocks", () => {
    test("a time uses the colon, or else the point", async () => {
        await plain.display.showTime(9, 5)
        shows(plain, "00 ef 3f 6d")
        await plain.display.showTime(9.9, 5.9, { zeroPad: true })
        shows(plain, "3f ef 3f 6d")
        await mixed.display.showTime(9, 5)
        shows(mixed, "80 6f 3f 6d")
        const six = await tm1652Rig({ digits: 5, colon: [2] })
        await six.display.showTime(9, 5)
        shows(six, "00 ef 3f 6d 00")
    })

    test("what is no time, or does not fit, is dashes without a colon", async () => {
        const { display } = mixed
        for (const time of [
            [100, 0],
            [1, 100],
            [-1, 0],
            [1, NaN],
            [undefined, 1],
            [Infinity, 1],
        ]) {
            await display.showTime(12, 34)
            await display.showTime(time[0], time[1], { blink: true })
            shows(mixed, "40 40 40 40")
        }
    })

    test("a colon or point blinks half the time however often the time is written", async () => {
        const point = await darkShare(plain, "06db4f66", "065b4f66")
        ok(point > 42 && point < 58, `the point is dark ${point}%`)
        const colon = await darkShare(mixed, "865b4f66", "065b4f66")
        ok(colon > 42 && colon < 58, `the colon is dark ${colon}%`)
    })

    test("it blinks on by itself, until any other write", async () => {
        const { display, model, uart } = mixed
        const isLit = () => `${model.lit()[0] >> 7}`
        const enders = [
            async () => await display.showTime(12, 34),
            async () => await display.setColon(true),
            async () => await display.showSegments([6]),
        ]
        await plain.display.clear()
        await display.clear()
        for (const end of enders) {
            // After a pause it starts with a lit phase.
            await sleep(1500)
            await display.showTime(12, 34, { blink: true })
            equal(await watch(isLit, 4), "1|0|1|0")
            await end()
            uart.take()
            await sleep(1100)
            equal(uart.take() + isLit(), "1")
        }
    })

    test("an MM5451 lights its colon on two spare outputs", async () => {
        const model = new M5450Model()
        const segments = [1, 8, 15, 22].map(first =>
            [0, 1, 2, 3, 4, 5, 6].map(i => first + i),
        )
        const display = await startM5450({
            ...m5450Pins(model),
            outputs: 35,
            segments,
            colon: [29, 35],
        })
        const colon = () => `${model.output(29)} ${model.output(35)}`
        await display.showText("12:34")
        equal(colon(), "true true")
        ok(
            model.output(2) &&
                model.output(3) &&
                !model.output(1) &&
                model.output(28),
            "1 and 4",
        )
        await display.setOutput(30, true)
        await display.setBrightness(0)
        equal(colon(), "false false")
        ok(model.output(30), "a spare output stays")
        await display.setBrightness(1)
        await display.showNumber(1234)
        equal(colon(), "false false")
        await display.showTime(9, 5)
        equal(colon(), "true true")
        await throws(
            "RangeError",
            "29",
            async () => await display.setOutput(29, false),
        )
        obeysSheet(model)
    })

    test("a colon must be on outputs that are spare", async () => {
        const refuses = async (colon: number[]) =>
            await throws(
                "RangeError",
                "colon",
                async () =>
                    await startLTM8522({
                        ...m5450Pins(new LTM8522Model()),
                        colon,
                    }),
            )
        for (const wrong of [[3], [4, 4], [14], [4, 5, 6]]) await refuses(wrong)
    })
})

describe("TM1652 outputs", () => {
    const { display, model } = plain

    test("icons on grid 5 outlast text, clear and blink", async () => {
        await display.setOutput(33, true)
        await display.setOutput(40, true)
        await display.showText("8888")
        bytes(model.ram().slice(0, 5), "7f 7f 7f 7f 81")
        await display.setBlink(true)
        const view = () => `${model.lit()[0]} ${model.ram()[4]} ${model.duty}`
        equal(await watch(view, 3), "127 129 15|0 129 15|127 129 15")
        await display.setBlink(false)
        await display.clear()
        await display.setOutput(40, false)
        bytes(model.ram().slice(0, 5), "00 00 00 00 01")
        ok(display.getOutput(33) && !display.getOutput(40), "read back")
        await display.setOutput(33, false)
    })

    test("only an LED that is no digit's is an output", async () => {
        const refuses = async (output: number) =>
            await throws(
                "RangeError",
                "output",
                async () => await mixed.display.setOutput(output, true),
            )
        for (const wrong of [0, 1, 8, 16, 41, 33.5, undefined])
            await refuses(wrong)
        await mixed.display.setOutput(24, true)
        await mixed.display.showNumber(1111)
        shows(mixed, "06 06 86 06")
    })

    test("wrong points and relays are refused", async () => {
        const refuses = async (
            option: string,
            options: Partial<TM1652Options>,
        ) =>
            await throws(
                "RangeError",
                option,
                async () => await tm1652Rig(options),
            )
        await refuses("points", { points: [5] })
        await refuses("points", { points: [2, 2] })
        await refuses("points", { points: [2], colon: [2] })
        await refuses("points", { points: [2], digits: 6 })
        await refuses("relays", { relays: [32] })
        await refuses("relays", { relays: [40], grids: 6 })
        await refuses("brightness", { brightness: 2 })
    })
})

describe("brightness", () => {
    const { display, model } = plain

    test("twenty steps of 0.05 end at full, and twenty back in the dark", async () => {
        let level = 0
        for (let step = 0; step < 20; step++)
            await display.setBrightness((level += 0.05))
        equal(model.duty, 15)
        for (let step = 0; step < 20; step++)
            await display.setBrightness((level -= 0.05))
        equal(model.duty, 0)
        await display.setBrightness(0.000001)
        equal(model.duty, 0)
        await throws(
            "RangeError",
            "brightness",
            async () => await display.setBrightness(1.00001),
        )
    })

    test("a fade passes every duty and resolves at its end", async () => {
        const start = millis()
        let end: number
        const fade = async () => {
            await display.fadeTo(1, 1500)
            end = millis()
        }
        fade.start()
        equal(
            await watch(() => `${model.duty}`, 16),
            "0|1|2|3|4|5|6|7|8|9|10|11|12|13|14|15",
        )
        await until("the end", () => !!end)
        ok(end - start >= 1500 && end - start < 1560, `took ${end - start} ms`)
        await display.fadeTo(0, 0)
        equal(model.duty, 0)
    })

    test("another brightness call ends a fade, and text does not", async () => {
        let ended = 0
        const fade = async (level: number) => {
            await display.fadeTo(level, 3000)
            ended++
        }
        fade.start(1)
        await sleep(500)
        await display.showText("HI")
        await throws(
            "RangeError",
            "ms",
            async () => await display.fadeTo(1, -1),
        )
        await sleep(100)
        equal(ended, 0)
        fade.start(0.5)
        await until("the first ends", () => ended === 1, 60)
        await display.setBrightness(0.2)
        await until("the second ends", () => ended === 2, 60)
        await sleep(200)
        equal(model.duty, 3)
    })
})

describe("a restart", () => {
    test("a TM1652 keeps its content and goes straight to its first level", async () => {
        const { model, display } = plain
        await display.showNumber(12)
        const uart = new RecordingUart(model)
        const again = await startTM1652({
            uart,
            digits: 4,
            keepContent: true,
            brightness: 0.2,
            refreshMs: 100,
        })
        await again.defineCharacter("x", 1)
        await sleep(350)
        equal(uart.take(), "")
        await again.showNumber(13)
        equal(uart.take(), "080000064f00 18cc")
    })

    test("an M5450 part latches nothing but its first write", async () => {
        const time = newClock()
        const model = new LTM8522Model()
        await (await startLTM8522(m5450Pins(model, time))).showNumber(12)
        const latches = model.latchCount
        const again = await startLTM8522({
            ...m5450Pins(model, time),
            keepContent: true,
        })
        bytes(model.lit(), "00 06 5b")
        await again.showNumber(13)
        bytes(model.lit(), "00 06 4f")
        equal(model.latchCount, latches + 1)
        obeysSheet(model)
    })
})
