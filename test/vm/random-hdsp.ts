import { sleep } from "@devicescript/core"
import { afterEach, describe, test } from "@devicescript/test"
import { cyrillic, Field, greek, HDSP253xDisplay } from "../../src"
import { bytes, equal, obeysSheet, ok, toHex } from "./support/expect"
import { Random } from "./support/random"
import { dismantleDisplays, HdspRig } from "./support/rigs"

const ROM = "A#z 7ä"
const A_UMLAUT_CODE = 0x16
const DRAWN = "°é^Жω"
const DRAWN_ROWS = [
    "0c12120c000000",
    "02040e111f100e",
    "040a1100000000",
    "15150e040e1515",
    "00000a1115150a",
]
// Eight of them leave just enough slots for whatever else is shown.
const USER = "♥♦♣♠★☆♪♫"

/** Does things to a line of HDSPs, and notes what it should then show. */
class Session {
    /** Each a character, or the rows of a picture's cell in hex. */
    private cells: string[] = []
    private userRows: string[] = []
    private flash: Buffer
    private level = 1
    private blink = false
    /** The field that blinks, if any. */
    private blinkAt = 0
    private blinkWidth = 0

    constructor(
        private rig: HdspRig,
        private display: HDSP253xDisplay,
        private random: Random,
    ) {
        this.flash = Buffer.alloc(display.width)
        this.expect(0, display.width, "")
    }

    async act(step: number) {
        const { display, random, flash } = this
        const { width } = display
        const kind = random.below(18)
        if (kind < 3) await this.showText(display, 0)
        else if (kind < 6) await this.showPicture(kind === 5)
        else if (kind === 6 && step > 20) {
            const index = random.below(USER.length)
            const rows = this.randomRows()
            // A field's text that stands still keeps its stand-ins.
            if (!this.userRows[index]) await this.showText(display, 0)
            this.userRows[index] = toHex(rows)
            await display.defineCharacter(USER[index], rows)
        } else if (kind === 7 || kind === 8) {
            this.level = random.pick([0, 0.27, 0.8, 1, 1])
            if (kind === 7) await display.setBrightness(this.level)
            else await display.fadeTo(this.level, 60)
        } else if (kind === 9) {
            const position = random.below(width)
            flash[position] ^= 1
            await display.setFlash(position, !!flash[position])
        } else if (kind === 10)
            await display.setBlink((this.blink = !this.blink))
        else if (kind === 11 && !this.blinkWidth) {
            const read = await display.readCharacters()
            this.rig.chips.forEach((chip, i) =>
                bytes(read.slice(8 * i, 8 * i + 8), toHex(chip.characters())),
            )
        } else if (kind === 12) await this.showReading(display, 0)
        else if (kind === 13) {
            const minutes = random.below(60)
            await display.showTime(7, minutes)
            this.expect(0, width, "")
            this.expect(width - 4, 4, `7:${minutes < 10 ? "0" : ""}${minutes}`)
        } else if (kind < 17) await this.useField()
        else {
            this.expect(0, width, "")
            if (random.below(2)) {
                flash.fillAt(0, width, 0)
                await display.hardwareClear()
            } else
                ok(await display.scrollText("Ж♥°", { scrollMs: 20 }), "passed")
        }
    }

    async check(what: string) {
        const { rig, flash, level } = this
        if (this.blinkWidth) {
            for (const isDark of [true, false]) {
                let looks = 0
                while (this.firstWrongCell(isDark) >= 0) {
                    ok(++looks < 20, `${what}: blinks`)
                    await sleep(110)
                }
            }
        } else equal(this.firstWrongCell(false), -1, what)
        for (let i = 0; i < rig.chips.length; i++) {
            const chip = rig.chips[i]
            bytes(chip.flashBits(), toHex(flash.slice(8 * i, 8 * i + 8)), what)
            equal(!!(chip.controlWord & 0x08), flash.indexOf(1) >= 0, what)
            equal(!!(chip.controlWord & 0x10), this.blink, what)
            equal(chip.brightness(), this.bearable(i, level), what)
            ok(chip.peakLoad <= 160, `${what}: load ${chip.peakLoad}`)
            obeysSheet(chip)
        }
    }

    /** The highest of the chip's levels up to `level` that is within the rating, a ROM character counting 20. */
    private bearable(index: number, level: number) {
        const chip = this.rig.chips[index]
        let dots = 0
        chip.characters().forEach((code, position) => {
            if (code < 0x80) dots += code === 0x20 ? 0 : 20
            else
                for (let row of chip.dots(position))
                    for (; row; row >>= 1) dots += row & 1
        })
        for (const percent of [80, 53])
            if (dots * Math.round(level * 100) > 16000) level = percent / 100
        return level
    }

    private firstWrongCell(isDark: boolean) {
        const { rig, blinkAt } = this
        const codes = rig.text()
        for (let i = 0; i < codes.length; i++) {
            const blinks = i >= blinkAt && i < blinkAt + this.blinkWidth
            const cell = isDark && blinks ? " " : this.cells[i]
            const rows =
                cell.length > 1
                    ? cell
                    : (DRAWN_ROWS[DRAWN.indexOf(cell)] ??
                      this.userRows[USER.indexOf(cell)])
            let code = cell === "ä" ? A_UMLAUT_CODE : cell.charCodeAt(0)
            if (code > 0x7f) code = 0x7f
            if (rows ? rig.dots(i) !== rows : codes.charCodeAt(i) !== code)
                return i
        }
        return -1
    }

    /** A write ends the blinking of the field that it touches. */
    private expect(at: number, width: number, text: string) {
        for (let i = 0; i < width; i++) this.cells[at + i] = text[i] ?? " "
        if (at < this.blinkAt + this.blinkWidth && this.blinkAt < at + width)
            this.blinkWidth = 0
    }

    private async showText(field: Field, at: number) {
        const { random } = this
        const alphabet = random.pick([ROM.slice(0, 5), ROM + DRAWN + USER])
        let text = ""
        for (let length = random.below(field.width + 3); length > 0; length--)
            text += alphabet[random.below(alphabet.length)]
        await field.showText(text)
        this.expect(at, field.width, text)
    }

    private async showReading(field: Field, at: number) {
        const value = this.random.below(100)
        const digits = `${value}`
        await field.showNumber(value, { prefix: "ω", suffix: "°" })
        this.expect(at, field.width, "ω")
        this.expect(
            at + field.width - digits.length - 1,
            digits.length + 1,
            digits + "°",
        )
    }

    private async useField() {
        const { display, random, blinkAt, blinkWidth } = this
        const at = random.below(display.width - 3)
        const width = 4 + random.below(display.width - at - 3)
        const field = display.field(at, width)
        // The same field would blink on, and a second one would blink out of step.
        const blinks = !random.below(3)
        if (
            blinkWidth &&
            (blinks || (at === blinkAt && width === blinkWidth))
        ) {
            await display.field(blinkAt, blinkWidth).setBlink(false)
            this.blinkWidth = 0
        }
        if (random.below(2)) await this.showText(field, at)
        else await this.showReading(field, at)
        if (!blinks) return
        await field.setBlink(true)
        this.blinkAt = at
        this.blinkWidth = width
    }

    private randomRows() {
        const rows = Buffer.alloc(7)
        const dense = this.random.below(2) * 0x1b
        for (let row = 0; row < 7; row++)
            rows[row] = this.random.below(32) | dense
        return rows
    }

    private async showPicture(keepsMost: boolean) {
        const { cells, display, random } = this
        const columns = Buffer.alloc(5 * display.width)
        for (let cell = 0; cell < display.width; cell++) {
            let rows = random.below(4) ? this.randomRows() : Buffer.alloc(7)
            if (keepsMost && cells[cell].length > 1 && random.below(4))
                rows = Buffer.from(cells[cell], "hex")
            cells[cell] = toHex(rows)
            for (let row = 0; row < 7; row++)
                for (let column = 0; column < 5; column++)
                    columns[cell * 5 + column] |=
                        ((rows[row] >> (4 - column)) & 1) << row
        }
        this.blinkWidth = 0
        await display.showDots(columns)
    }
}

describe("random operations", () => {
    afterEach(dismantleDisplays)

    const run = async (count: number, seed: number) => {
        const rig = new HdspRig("wr flash reset rd direction", count)
        const display = await rig.start({
            scrollMs: 60000,
            fonts: [cyrillic, greek],
        })
        const session = new Session(rig, display, new Random(seed))
        for (const chip of rig.chips) chip.peakLoad = 0
        for (let step = 0; step < 120 / count; step++) {
            await session.act(step)
            await session.check(`step ${step}`)
        }
        await display.clear()
        for (const chip of rig.chips)
            ok(chip.peakLoad > 140, "the heat guard had work to do")
    }

    test("an HDSP stays right, cool and within the rules after each", async () =>
        await run(1, 253))

    test("and so does a line of them", async () => await run(2, 2531))
})
