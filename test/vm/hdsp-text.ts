import { afterEach, describe, test } from "@devicescript/test"
import { cyrillic, greek } from "../../src"
import { until } from "./support/clock"
import { bytes, equal, obeysSheet, ok, throws, toHex } from "./support/expect"
import { dismantleDisplays, HdspRig } from "./support/rigs"

const HEART = [0, 10, 31, 31, 14, 4, 0]
const DEGREE = "0c 12 12 0c 00 00 00"
const E_ACUTE = "02 04 0e 11 1f 10 0e"
const ZHE = "15 15 0e 04 0e 15 15"
const STAND_IN = "15 0a 15 0a 15 0a 15"

const CYRILLIC = [
    "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЄІЇЎ",
    "абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїў",
]
const GREEK = [
    "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫ",
    "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ",
]
const ACCENTED_LATIN = "ÀÈÌÒÙàèìòùÁÉÍÓÚÝáéíóúýÂÊÎÔÛâêîôûÃÕãõŠŽšž"

function allDots(rig: HdspRig) {
    let dots = ""
    for (let cell = 0; cell < 8 * rig.chips.length; cell++)
        dots += rig.dots(cell)
    return dots
}

describe("HDSP-253x text", () => {
    afterEach(dismantleDisplays)

    test("starts blank at full brightness, with or without RST, FL and WR", async () => {
        for (const lines of ["wr flash reset rd", "flash", ""]) {
            const rig = new HdspRig(lines)
            const chip = rig.chips[0]
            const display = await rig.start()
            equal(rig.text(), "        ")
            equal(chip.controlWord & 0x1f, 0)
            if (lines) bytes(chip.flashBits(), "0000000000000000")
            await display.showText("Hello ~|")
            equal(rig.text(), "Hello ~|")
            obeysSheet(chip)
        }
    })

    test("one changed character is one write cycle, touching only lines that change", async () => {
        const rig = new HdspRig()
        const display = await rig.start()
        await display.showText("AAAAAAAA")
        const cycles = rig.chips[0].writeCount
        let writes = rig.pinWrites()
        await display.showText("AAAAAAAA")
        await display.setBrightness(0.95)
        equal(rig.pinWrites(), writes, "no change")
        await display.showText("AAAAAAAC")
        equal(rig.chips[0].writeCount, cycles + 1)
        equal(rig.pinWrites() - writes, 1 + 4, "D1, then CE and WR down and up")
        writes = rig.pinWrites()
        await display.showText("AAAABAAC")
        equal(rig.chips[0].writeCount, cycles + 2)
        equal(rig.pinWrites() - writes, 3 + 4, "D0, A0 and A1")
        equal(rig.text(), "AAAABAAC")
    })

    test("a new tenth of a degree is one write cycle, as text or number, on one display or several", async () => {
        for (const count of [1, 3]) {
            const rig = new HdspRig("wr flash", count)
            const display = await rig.start()
            const format = { prefix: "é", suffix: "°C" }
            await display.showText("18.1°C")
            let cycles = rig.writeCycles()
            await display.showText("18.2°C")
            equal(rig.writeCycles(), cycles + 1)
            equal(rig.text().trim(), "18.2*C")
            await display.showNumber(18.1, format)
            cycles = rig.writeCycles()
            await display.showNumber(18.2, format)
            equal(rig.writeCycles(), cycles + 1)
            equal(rig.text().slice(-7), " 18.2*C")
            bytes(rig.chips[0].dots(0), E_ACUTE)
            dismantleDisplays()
        }
    })

    test("numbers give the point a cell", async () => {
        const rig = new HdspRig()
        const display = await rig.start()
        await display.showNumber(-3.14159265)
        equal(rig.text(), "-3.14159")
        await display.showNumber(999999.96, { decimals: 1 })
        equal(rig.text(), " 1000000")
        await display.showNumber(0xc0ffee, { radix: 16, zeroPad: true })
        equal(rig.text(), "00C0FFEE")
        await display.showNumber(1e8)
        equal(rig.text(), "--------")
    })

    test("the ROM is used where it has the glyph", async () => {
        const rig = new HdspRig()
        const display = await rig.start()
        await display.showText("◀Ñäü→£¥↑")
        bytes(rig.chips[0].characters(), "00 03 16 1a 1b 1e 1f 5e")
        await display.showText("µ\u2126a\u0308²ő中\u2212\u00a0")
        bytes(rig.chips[0].characters(), "0c 12 16 1d 6f 7f 2d 20")
    })

    test("other glyphs load themselves, composed or decomposed", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start()
        await display.showText("℃ée\u0301^€←↓")
        equal(rig.text(), "*C******")
        bytes(chip.dots(0), DEGREE)
        bytes(chip.dots(2), E_ACUTE)
        equal(chip.characters()[3], chip.characters()[2], "one slot for both")
        bytes(chip.dots(4), "04 0a 11 00 00 00 00")
        const cycles = chip.writeCount
        await display.showText("℃ée\u0301^€←°")
        equal(chip.writeCount, cycles + 1, "a loaded glyph is not loaded again")
        obeysSheet(chip)
    })

    test("every Western European letter has a glyph of its own, and is never dimmed", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start()
        let letters = "ŒœŠšŽžŸ¡"
        for (let code = 0xc0; code <= 0xff; code++)
            letters += String.fromCharCode(code)
        let seen = ""
        for (let at = 0; at < letters.length; at += 8) {
            await display.showText(letters.slice(at, at + 8))
            for (let i = 0; i < 8; i++) {
                const code = chip.characters()[i]
                const glyph = toHex(chip.dots(i)) + " "
                ok(
                    (code < 0x20 || code >= 0x80) && !seen.includes(glyph),
                    letters[at + i],
                )
                seen += glyph
            }
            equal(chip.brightness(), 1)
        }
        obeysSheet(chip)
    })

    test("letters that look Latin, and subscripts, show as their plain forms", async () => {
        const rig = new HdspRig()
        const display = await rig.start()
        await display.showText("25°\u0421 CO₂")
        equal(rig.text(), "25*C CO2")
        await display.showText("ТЕСТ ΟΚЖ")
        equal(rig.text(), "TECT OK\x7f")
    })

    test("Russian and Greek words show with their fonts", async () => {
        const rig = new HdspRig("wr", 2)
        const display = await rig.start({ fonts: [cyrillic, greek] })
        await display.showText("Жара Καλημέρα 2°")
        equal(rig.text(), "*apa K\x05\x0b\x09\x0c**\x05 2*")
        bytes(rig.chips[0].dots(0), ZHE)
        bytes(rig.chips[1].dots(2), "02 04 0f 10 0e 10 0f", "έ")
        bytes(rig.chips[1].dots(3), "00 0e 11 11 1e 10 10", "ρ")
        const startWith = (fonts: unknown) => async () =>
            await new HdspRig().start({ fonts: fonts as never })
        await throws("TypeError", "fonts", startWith(["cyrillic"]))
        await throws("RangeError", "fonts", startWith(cyrillic))
    })

    test("each letter of the alphabets differs from the others, and has at most 20 dots", async () => {
        const rig = new HdspRig()
        const display = await rig.start({ fonts: [greek, cyrillic] })
        for (const cases of [CYRILLIC, GREEK]) {
            const letters = cases.join("")
            let seen = STAND_IN.split(" ").join("")
            for (let i = 0; i < letters.length; i++) {
                if (!(i & 7)) await display.showText(letters.slice(i, i + 8))
                let dots = 0
                for (let row of rig.chips[0].dots(i & 7))
                    for (; row; row >>= 1) dots += row & 1
                const shape = rig.dots(i & 7)
                ok(dots > 0 && dots <= 20 && !seen.includes(shape), letters[i])
                seen += " " + shape
            }
        }
        obeysSheet(rig.chips[0])
    })

    test("their accented letters show alike, composed or decomposed", async () => {
        const rig = new HdspRig()
        const display = await rig.start({ fonts: [cyrillic, greek] })
        for (const spellings of [
            [
                "ЁёЙйЇїЎў",
                "Е\u0308е\u0308И\u0306и\u0306І\u0308і\u0308У\u0306у\u0306",
            ],
            [
                "ΆΈΉΊΌΎΏΪ",
                "Α\u0301Ε\u0301Η\u0301Ι\u0301Ο\u0301Υ\u0301Ω\u0301Ι\u0308",
            ],
            [
                "άέήίόύώΫ",
                "α\u0301ε\u0301η\u0301ι\u0301ο\u0301υ\u0301ω\u0301Υ\u0308",
            ],
            ["ϊϋΐΰΐ", "ι\u0308υ\u0308ι\u0308\u0301υ\u0308\u0301ϊ\u0301"],
            ["замок", "за\u0301мок"],
        ]) {
            await display.showText(spellings[0])
            const composed = allDots(rig)
            await display.clear()
            await display.showText(spellings[1])
            equal(allDots(rig), composed, spellings[0])
        }
    })

    test("more letters than there are glyph numbers take none from a text that is still to come", async () => {
        const rig = new HdspRig()
        const display = await rig.start({ fonts: [cyrillic, greek] })
        const letters = ACCENTED_LATIN + CYRILLIC.join("") + GREEK.join("")
        await display.showText("é°")
        await display.defineCharacter("♥", HEART)
        await display.field(1, 1).setBlink(true)
        await display.field(0, 1).showText("é      Ж♥", { scrollMs: 400 })
        const field = display.field(2, 6)
        const before: string[] = []
        for (let at = 0; at < letters.length; at += 6) {
            await field.showText(letters.slice(at, at + 6))
            ok(!rig.text().includes("\x7f"), `letter ${at}`)
            before.push(allDots(rig).slice(2 * 14))
        }
        for (const at of [0, 6, 48, 150]) {
            await field.showText(letters.slice(at, at + 6))
            equal(
                allDots(rig).slice(2 * 14),
                before[at / 6],
                `letter ${at} again`,
            )
        }
        const lights = async (cell: number, rows: string) =>
            await until(rows, () => rig.dots(cell) === rows.split(" ").join(""))
        for (const rows of [ZHE, toHex(HEART), E_ACUTE]) await lights(0, rows)
        await lights(1, DEGREE)

        // A scroll takes numbers only for the letters in view, so none comes too late.
        await display.showText("Ж" + letters + "ω", { scrollMs: 20 })
        bytes(rig.chips[0].dots(0), ZHE)
        await until("the last letter", () => {
            ok(!rig.text().includes("\x7f"), "no stand-in")
            return rig.text().endsWith("   ")
        })
        await display.clear()
        await display.showText("ω")
        bytes(rig.chips[0].dots(0), "00 00 0a 11 15 15 0a")
        await display.clear()
    })

    test("a character can be defined and shown in any of its spellings", async () => {
        const rig = new HdspRig()
        const display = await rig.start()
        await display.showText("c\u030c❤c")
        equal(rig.text(), "c\x7fc     ")
        const heart = await display.defineCharacter("❤️", HEART)
        await display.defineCharacter("č", [10, 4, 14, 16, 14])
        equal(rig.text(), "**c     ")
        await display.showText("c\u030cč❤❤️")
        equal(
            allDots(rig).slice(0, 4 * 14),
            "0a040e100e0000" + "0a040e100e0000" + toHex(HEART) + toHex(HEART),
        )
        equal(rig.text(), "****    ")
        equal(await display.defineCharacter("❤", [1]), heart)
        bytes(rig.chips[0].dots(3), "01 00 00 00 00 00 00")
    })

    test("a user's character is shown, redrawn and never evicted", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start()
        await display.showText("I♥0")
        const slot = await display.defineCharacter("♥", HEART)
        bytes(chip.dots(1), toHex(HEART))
        await display.defineCharacter("0", [31])
        bytes(chip.dots(2), "1f 00 00 00 00 00 00")
        for (const text of ["àáâãèéêë", "ìíîïòóôõ", "ùúûýÿæœø"])
            await display.showText(text)
        bytes(chip.udcRows(slot), toHex(HEART))
        await display.showText("♥")
        equal(await display.defineCharacter("♥", [1, 2]), slot)
        bytes(chip.dots(0), "01 02 00 00 00 00 00")
        await throws(
            "RangeError",
            "rows",
            async () => await display.defineCharacter("x", [32]),
        )
        await throws(
            "RangeError",
            "character",
            async () => await display.defineCharacter("xy", HEART),
        )
        obeysSheet(chip)
    })

    test("with few slots free, a shown glyph keeps its own and the rest fall back", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start()
        for (const character of "ABCDEFGHIJKLMN")
            await display.defineCharacter(character, HEART)
        await display.showText("°é")
        await display.showText("èà°é")
        equal(rig.text(), "ea**    ")
        bytes(chip.dots(2), DEGREE)
        bytes(chip.dots(3), E_ACUTE)
        await display.defineCharacter("O", HEART)
        await display.defineCharacter("P", HEART)
        equal(rig.text(), "ea\x7fe    ")
        await throws(
            "RangeError",
            "16",
            async () => await display.defineCharacter("Q", HEART),
        )
        obeysSheet(chip)
    })

    test("the costliest text stays within the VM's limit on running without a pause", async () => {
        const rig = new HdspRig()
        const display = await rig.start({ scrollMs: 60000 })
        for (const unit of [
            "…",
            "y\u0308",
            "x\u0308",
            "ﬁ",
            "\n.",
            "\u200b",
            "中",
        ]) {
            let text = unit
            while (text.length < 256) text += text
            await display.showText(text)
        }
        equal(rig.text(), "\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f")
        await display.clear()
    })

    test("several displays are one line, reset together", async () => {
        const rig = new HdspRig("wr flash reset", 2)
        const display = await rig.start()
        equal(display.width, 16)
        equal(rig.text(), "                ")
        await display.showText("° one long line°")
        equal(rig.text(), "* one long line*")
        bytes(rig.chips[1].dots(7), DEGREE)
        await display.showNumber(-123456789012.25)
        equal(rig.text(), "-123456789012.25")
        await display.setFlash(9, true)
        await display.setBrightness(0.4)
        bytes(rig.chips[1].flashBits(), "00 01 00 00 00 00 00 00")
        for (const chip of rig.chips) {
            equal(chip.brightness(), 0.4)
            obeysSheet(chip)
        }
    })
})
