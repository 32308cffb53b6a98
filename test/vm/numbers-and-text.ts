import { describe, test } from "@devicescript/test"
import {
    NumberFormat,
    SegmentDisplay,
    startLTM8522,
    startTM1652,
    startTSM5052,
} from "../../src"
import { LTM8522Model, TM1652Model, TSM5052Model } from "../../src/virtual"
import { bytes, equal, ok, throws } from "./support/expect"
import { m5450Pins, RecordingUart } from "./support/rigs"

class Part {
    constructor(
        readonly display: SegmentDisplay,
        readonly model: { lit(): number[] },
    ) {}

    async number(value: number, lit: string, format?: NumberFormat) {
        await this.display.showNumber(value, format)
        bytes(this.model.lit(), lit, `${value}`)
    }

    async text(text: string, lit: string) {
        await this.display.showText(text, { scrollMs: 60000 })
        bytes(this.model.lit(), lit, text)
    }
}

const tsmModel = new TSM5052Model()
const ltmModel = new LTM8522Model()
const tmModel = new TM1652Model()
const tsm = new Part(await startTSM5052(m5450Pins(tsmModel)), tsmModel)
const ltm = new Part(await startLTM8522(m5450Pins(ltmModel)), ltmModel)
const tm = new Part(
    await startTM1652({ uart: new RecordingUart(tmModel), digits: 4 }),
    tmModel,
)

describe("numbers", () => {
    test("a binary fraction is not shown one low", async () => {
        await tm.number(37.1, "4f 87 06 3f", { decimals: 2 })
        await ltm.number(1.005, "86 3f 06", { decimals: 2 })
        await ltm.number(4.35, "e6 4f 6d")
    })
    test("the point is placed after rounding", async () => {
        await ltm.number(9.6, "ef 7d 3f", { decimals: 2 })
        await ltm.number(9.996, "06 bf 3f", { decimals: 2 })
        await ltm.number(9.996, "00 06 3f")
    })
    test("what does not fit is dashes", async () => {
        for (const value of [
            999.5,
            1234,
            -99.5,
            1e300,
            NaN,
            Infinity,
            -Infinity,
        ])
            await ltm.number(value, "40 40 40")
        await ltm.number(999.49, "6f 6f 6f")
        await ltm.number(undefined, "40 40 40")
    })
    test("the point takes no digit", async () =>
        await ltm.number(12.5, "06 db 6d"))
    test("zero has no sign", async () => {
        await ltm.number(-0.04, "00 bf 3f", { decimals: 1 })
        await tsm.number(-0.4, "00 3f")
    })
    test("the zero before the point stays", async () =>
        await ltm.number(-0.9, "40 bf 6f"))
    test("padding follows the sign", async () => {
        await tm.number(-7, "40 3f 3f 07", { zeroPad: true })
        await tm.number(2.5, "3f 3f db 6d", { zeroPad: true })
    })
    test("zero is not blank", async () => await ltm.number(0, "00 00 3f"))
    test("no digit is left over", async () => {
        await ltm.number(100, "06 3f 3f")
        await ltm.number(99, "00 6f 6f")
    })
    test("a part without points rounds half away from zero", async () => {
        await tsm.number(1.5, "00 5b")
        await tsm.number(-2.5, "40 4f", { decimals: 1 })
    })
    test("other radixes", async () => {
        await tm.number(0xbeef, "7c 79 79 71", { radix: 16 })
        await tm.number(-0xd, "40 3f 3f 5e", { radix: 16, zeroPad: true })
        await tm.number(4.5, "00 06 3f 06", { radix: 2 })
        await tsm.number(0x100, "40 40", { radix: 16 })
    })
    test("a wrong argument throws and changes nothing", async () => {
        const display = ltm.display
        await ltm.number(1, "00 00 06")
        await throws(
            "RangeError",
            "decimals",
            async () => await display.showNumber(2, { decimals: 0.5 }),
        )
        await throws(
            "RangeError",
            "radix",
            async () => await display.showNumber(2, { radix: 17 }),
        )
        await throws(
            "RangeError",
            "brightness",
            async () => await display.setBrightness(NaN),
        )
        await throws(
            "RangeError",
            "brightness",
            async () => await display.setBrightness(1.5),
        )
        await throws(
            "RangeError",
            "segments",
            async () => await display.showSegments([1, 2, 3, 4]),
        )
        await throws(
            "RangeError",
            "segments",
            async () => await display.showSegments([1, 256]),
        )
        await throws(
            "RangeError",
            "segments",
            async () => await display.showSegments(undefined),
        )
        await throws(
            "RangeError",
            "scrollMs",
            async () => await display.showText("a", { scrollMs: 0 }),
        )
        await throws(
            "TypeError",
            "text",
            async () => await display.showText(undefined),
        )
        await display.setBrightness(1)
        bytes(ltmModel.lit(), "00 00 06")
    })
})

describe("text", () => {
    test("a point joins the cell before it, or takes its own", async () => {
        await tm.text("0...9", "bf 80 80 6f")
        await tm.text(".5,1", "80 ed 06 00")
        await tm.text("1.2.3.4.", "86 db cf e6")
    })
    test("without points, 1.5 never reads as 15", async () => {
        await tsm.text("1.5", "06 08")
        await tsm.text(",5", "08 6d")
    })
    test("degree signs", async () => {
        await ltm.text("21°", "5b 06 63")
        await tm.text("21℃", "5b 06 63 39")
        await tm.text("70ºF", "07 3f 63 71")
    })
    test("pasted text shows like its plain form", async () => {
        await tm.text("\u2212\u2013\u2014\u2011", "40 40 40 40")
        await tm.text("\u2018\u2019\u201c\u201d", "20 20 22 22")
        await tm.text("1\u00a02\u202f", "06 00 5b 00")
        await tm.text("ée\u0301Łế", "7b 7b 38 7b")
        await tm.text("\ufeff1\u200b2\r\n\n", "06 5b 00 00")
        await tm.text("1\r\n2\t", "06 00 5b 00")
        await tm.text("１…µ", "86 80 80 72")
        await tm.text("\u202a1\u2069ǿǽ\u202c", "06 5c 5f 7b")
        await tm.text("ßœ", "6d 6d 5c 7b")
    })
    test("a character with no glyph shows a stand-in", async () => {
        await tm.text("中😀\u0007€", "49 49 49 49")
    })
    test("letters that look Latin, subscripts and superscripts show as their plain forms", async () => {
        await tm.text("25°\u0421", "5b 6d 63 39")
        await tm.text("\u041d\u0415\u0420\u0451", "76 79 73 7b")
        await tm.text("\u0391\u0392\u03bf\u0388", "77 7c 5c 79")
        await tm.text("CO₂⁴", "39 3f 5b 66")
        await tm.text("ⁿ₋₉⁰", "54 40 6f 3f")
        await tm.text("ḂḃƯǎ", "7c 7c 3e 5f")
    })
    test("what a reader sees as one character is one stand-in", async () => {
        await tm.text("❤\ufe0f👍🏽1", "49 49 06 00")
        await tm.text("👨\u200d👩\u200d👧1", "49 06 00 00")
        await tm.text("🇺🇦🇩🇪🇫1", "49 49 49 06")
        await tm.text("ж\u0301\u1112\u1161\u11abक\u093f1", "49 49 49 06")
        await tm.text("1\ufe0f\u20e32\u200d😀", "06 5b 49 00")
        await tm.text("🏽1", "49 06 00 00")
    })
    test("a character of the user's is shown in any of its spellings", async () => {
        const { display } = tm
        await tm.text("1❤", "06 49 00 00")
        await display.defineCharacter("❤\ufe0f", 0x5c)
        bytes(tmModel.lit(), "06 5c 00 00", "redrawn")
        await display.defineCharacter("č", 0x59)
        await display.defineCharacter("u\u030a", 0x1d)
        await display.defineCharacter("👨\u200d👩\u200d👧", 0x37)
        await tm.text("c\u030cčůc", "59 59 1d 58")
        await tm.text("👨\u200d👩\u200d👧👨❤\ufe0f.", "37 49 dc 00")
        await display.defineCharacter("c\u030c", 0x01)
        await tm.text("č", "01 00 00 00")
        await ltm.text("č", "58 00 00")
    })
    test("a digit of the user's is used in numbers, but not its point", async () => {
        await ltm.display.defineCharacter("7", 0xa7)
        await ltm.number(77, "00 27 27")
        await ltm.text("7", "a7 00 00")
        await ltm.display.defineCharacter("7", 0x07)
    })
    test("a wrong character or pattern is refused", async () => {
        const refuses = async (character: string) =>
            await throws(
                "RangeError",
                "character",
                async () => await tm.display.defineCharacter(character, 1),
            )
        for (const wrong of [
            "",
            "ab",
            " ",
            "\u00a0",
            "\u200b",
            ".",
            "🇺🇦🇺🇦",
            undefined,
        ])
            await refuses(wrong)
        await throws(
            "RangeError",
            "segments",
            async () => await tm.display.defineCharacter("x", 256),
        )
    })
    test("every printable character lights something, without the point", async () => {
        for (let code = 0x21; code < 0x7f; code++) {
            await tsm.display.showText(String.fromCharCode(code))
            const lit = tsmModel.lit()
            ok(lit[0] !== 0 && lit[0] !== 0x49 && lit[1] === 0, `code ${code}`)
        }
        await tm.text("B8D0", "7c 7f 5e 3f")
    })
    test("4,000 characters are taken and 4,001 refused at once", async () => {
        let text = "é"
        while (text.length < 4000) text += text.slice(0, 4000 - text.length)
        await ltm.text(text, "7b 7b 7b")
        await ltm.text("1", "06 00 00")
        await throws(
            "RangeError",
            "4000",
            async () => await ltm.display.showText(text + "2"),
        )
        equal(ltmModel.lit()[0], 0x06)
    })
})
