import { GPIOMode, millis, sleep } from "@devicescript/core"
import { afterEach, describe, test } from "@devicescript/test"
import { dotsIn } from "../../src/chips/hdsp253x/picture"
import { BaseDisplay } from "../../src/display/base"
import { VirtualPin } from "../../src/virtual"
import { until } from "./support/clock"
import { bytes, equal, obeysSheet, ok, throws, toHex } from "./support/expect"
import { dismantleDisplays, HdspRig } from "./support/rigs"

const READABLE = "wr flash reset rd direction"

function columns(count: number, dots: number) {
    const picture = Buffer.alloc(count)
    picture.fillAt(0, count, dots)
    return picture
}

/** A level shifter's direction pin, which counts the times that it would fight a driver. */
class Direction {
    fights = 0
    turns = 0

    constructor(private rig: HdspRig) {}

    setMode(mode: GPIOMode) {
        const rig = this.rig
        this.turns++
        if (mode === GPIOMode.OutputLow) {
            for (const pin of rig.options.data as VirtualPin[])
                if (pin.mode !== GPIOMode.Input) this.fights++
        } else if (rig.chips[0].dataOut(rig.time.nowUs()) >= 0) this.fights++
    }
}

describe("HDSP-253x functions", () => {
    afterEach(dismantleDisplays)

    test("every brightness level, and dark keeps the content", async () => {
        const rig = new HdspRig()
        const display = await rig.start()
        await display.showText("########")
        for (const level of [1, 0.8, 0.53, 0.4, 0.27, 0.2, 0.13, 0]) {
            await display.setBrightness(level)
            equal(rig.chips[0].brightness(), level)
        }
        equal(rig.text(), "########")
        await display.setBrightness(0.001)
        equal(rig.chips[0].brightness(), 0.13)
    })

    test("flash, blink and hardware clear", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start()
        await display.showText("flashing")
        await display.setFlash(0, true)
        await display.setFlash(7, true)
        bytes(chip.flashBits(), "01 00 00 00 00 00 00 01")
        equal(chip.controlWord, 0x08)
        await display.setBlink(true)
        await display.setBrightness(0.8)
        equal(chip.controlWord, 0x19)
        await display.hardwareClear()
        equal(rig.text(), "        ")
        bytes(chip.flashBits(), "00 00 00 00 00 00 00 00")
        equal(chip.controlWord, 0x11)
        await display.setBlink(false)
        await display.showText("flashing")
        equal(rig.text(), "flashing")
        equal(chip.controlWord, 0x01)
        await throws(
            "RangeError",
            "position",
            async () => await display.setFlash(8, true),
        )
        obeysSheet(chip)
    })

    test("what needs a pin that is not wired says so", async () => {
        const display = await new HdspRig("wr rd").start()
        await throws(
            "TypeError",
            "flash",
            async () => await display.setFlash(0, true),
        )
        await throws(
            "TypeError",
            "direction",
            async () => await display.readCharacters(),
        )
    })

    test("every memory reads back, with never two drivers on the bus", async () => {
        const rig = new HdspRig(READABLE, 2)
        const direction = new Direction(rig)
        const display = await rig.start({ direction })
        const slot = await display.defineCharacter(
            "♥",
            [0, 10, 31, 31, 14, 4, 1],
        )
        await display.showText("Read ♥  me back!")
        await display.setFlash(10, true)
        await display.setBrightness(0.27)
        bytes(
            await display.readCharacters(),
            "5265616420802020 6d65206261636b21",
        )
        bytes(await display.readFlash(), "0000000000000000 0000010000000000")
        equal(await display.readControlWord(1), 0x0c)
        bytes(await display.readUserCharacter(slot, 1), "00 0a 1f 1f 0e 04 01")
        await display.readUserCharacter(9)
        equal(await display.readUserCharacterAddress(), 9)
        rig.chips[0].controlWord = 0x13
        equal(
            await display.readControlWord(),
            0x13,
            "from the chip, not from a copy",
        )
        await display.showText("and write again°")
        equal(rig.text(), "and write again*")
        await throws(
            "RangeError",
            "chip",
            async () => await display.readControlWord(2),
        )
        ok(direction.turns > 2, "the shifter was turned")
        equal(direction.fights, 0)
        for (const chip of rig.chips) obeysSheet(chip)
    })

    test("a self test has the bus to itself, gives its result and restores the content", async () => {
        const rigs = [
            new HdspRig(READABLE),
            new HdspRig(READABLE, 2, true),
            new HdspRig(),
        ]
        const results = ["", "", ""]
        const run = async (i: number) => {
            const display = await rigs[i].start()
            await display.showText("21°C")
            await display.setFlash(1, true)
            await display.setBrightness(0.4)
            if (i === 1)
                setTimeout(async () => await display.showText("late é"), 3000)
            results[i] = `${await display.selfTest()}`
        }
        for (let i = 0; i < 3; i++) run.start(i)
        await until("all tests end", () => results.indexOf("") < 0, 120000)
        equal(results.join(" "), "true false undefined")
        equal(rigs[0].text(), "21*C    ")
        equal(rigs[1].text(), "late *          ")
        for (const rig of rigs) {
            const chip = rig.chips[0]
            equal(chip.controlWord & 0x1f, 0x0b)
            bytes(chip.flashBits(), "00 01 00 00 00 00 00 00")
            obeysSheet(chip)
        }
    })

    test("dots are shown column by column, top dot first", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start()
        const picture = Buffer.alloc(40)
        picture[0] = 0x81
        picture[4] = 0x42
        picture[37] = 0x7f
        await display.showDots(picture)
        bytes(chip.dots(0), "10 01 00 00 00 00 01")
        bytes(chip.dots(7), "04 04 04 04 04 04 04")
        equal(chip.litDots(), 10)
        await display.showDots([2])
        bytes(chip.dots(0), "00 10 00 00 00 00 00")
        equal(chip.litDots(), 1)
        await throws(
            "RangeError",
            "columns",
            async () => await display.showDots(Buffer.alloc(41)),
        )
    })

    test("a picture sends only the rows that changed", async () => {
        const rig = new HdspRig("wr flash", 2)
        const display = await rig.start()
        const picture = columns(80, 0x41)
        await display.showDots(picture)
        const cycles = rig.writeCycles()
        await display.showDots(picture)
        equal(rig.writeCycles(), cycles)
        picture[52] = 0x55
        await display.showDots(picture)
        equal(rig.writeCycles(), cycles + 3, "the slot and two rows")
        equal(rig.dots(10), "1f00040004001f")
    })

    test("the dots read as what is lit, even where a glyph found no slot", async () => {
        const rig = new HdspRig("wr", 2)
        const display = await rig.start()
        const { view } = display as unknown as BaseDisplay
        await display.showText("e")
        const plainE = dotsIn(view).toString("hex").slice(0, 10)
        for (const character of "ABCDEFGHIJKLMNO")
            await display.defineCharacter(character, [17, 2])
        await display.showText("        A°é")
        equal(rig.text(), "        **e     ")
        equal(
            dotsIn(view).toString("hex").slice(80, 110),
            "0100000201" + "0609090600" + plainE,
        )
    })

    test("a start can set the first brightness, or keep the content without a flicker", async () => {
        const rig = new HdspRig(READABLE, 2)
        const first = await rig.start({ brightness: 0.27 })
        equal(rig.chips[1].brightness(), 0.27)
        await first.showText("21.5°C and rainy")
        dismantleDisplays()
        for (const pin of [...rig.pins, rig.options.direction])
            delete (pin as { _displayUse?: string })._displayUse

        const cycles = rig.writeCycles()
        const display = await rig.start({
            brightness: 0.27,
            keepContent: true,
        })
        await display.refresh()
        equal((await display.readCharacters())[8], 0x6e)
        equal(rig.writeCycles(), cycles)
        equal(rig.text(), "21.5*C and rainy", "no reset")

        const chip = rig.chips[0]
        const seen: string[] = []
        rig.afterEachCycle(() => {
            const now = `${toHex(chip.characters())} ${chip.litDots()} ${chip.brightness()}`
            if (seen[seen.length - 1] !== now) seen.push(now)
        })
        await display.showText("21.6°C and rainy")
        equal(
            seen.length,
            2,
            "the old text and then the new, and nothing between",
        )
        equal(rig.text(), "21.6*C and rainy")
        equal(chip.brightness(), 0.27)
        for (const chip of rig.chips) obeysSheet(chip)
    })

    test("fields blink and scroll by themselves, across two displays", async () => {
        const rig = new HdspRig("wr flash", 2)
        const display = await rig.start()
        await display.field(0, 4).showText("Out:")
        const reading = display.field(4, 6)
        await reading.showNumber(-3.25, { decimals: 1, suffix: "°" })
        equal(rig.text(), "Out: -3.3*      ")
        await reading.setBlink(true)
        await display.field(11, 5).showText("Grüße aus Köln", { scrollMs: 50 })
        await until("dark", () => rig.text().startsWith("Out:       "))
        await until("lit", () => rig.text().startsWith("Out: -3.3* "))
        equal(rig.dots(9), "0c12120c000000")
        await until("the end", () => rig.text().endsWith(" K\x18ln"))
        equal(rig.chips[0].controlWord & 0x18, 0, "not the chip's own blink")
        await display.showDots([1])
        await sleep(600)
        equal(rig.text(), "*               ", "a picture ends them")
        for (const chip of rig.chips) obeysSheet(chip)
    })

    test("a message passes, a time blinks and the line fades", async () => {
        const rig = new HdspRig("wr", 2)
        const display = await rig.start()
        let passed: boolean
        const pass = async () => {
            passed = await display.scrollText("20°", { scrollMs: 20 })
        }
        pass.start()
        await until("between the two", () => rig.text() === "       20*      ")
        await until("passed", () => passed)
        equal(rig.text().trim(), "")

        await display.showTime(9, 5, { blink: true })
        equal(rig.text(), "            9:05")
        await until("no colon", () => rig.text() === "            9 05")
        await until("colon", () => rig.text() === "            9:05")

        await display.showDots(columns(40, 0x7f))
        await display.setBrightness(0)
        const levels: string[] = []
        rig.afterEachCycle(() =>
            levels.push(
                `${rig.chips[0].brightness()}/${rig.chips[1].brightness()}`,
            ),
        )
        await display.fadeTo(1, 1000)
        equal(levels.length, 5 + 7, "one cycle for each level")
        equal(levels[0], "0.13/0")
        equal(levels.pop(), "0.53/1", "only the full display is held back")
    })

    test("the heat guard dims before the dots light, and only as far as it must", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start()
        chip.peakLoad = 0
        await display.showDots(columns(40, 0x0f))
        equal(chip.brightness(), 1, "160 dots")
        await display.showDots(columns(40, 0x78))
        equal(chip.brightness(), 1, "160 other dots")
        await display.showDots(columns(40, 0x1f))
        equal(chip.brightness(), 0.8, "200 dots")
        await display.showDots(columns(40, 0x7f))
        equal(chip.brightness(), 0.53, "280 dots")
        await display.showText("cool")
        equal(chip.brightness(), 1)
        ok(chip.peakLoad <= 160, `peak load ${chip.peakLoad}`)
    })

    test("a picture at the rating is dimmed for a moment only if its rows would really mix to more", async () => {
        const rig = new HdspRig()
        const display = await rig.start()
        const picture = columns(40, 0x0f)
        const cyclesFor = async (first: number) => {
            const before = rig.writeCycles()
            picture[0] = first
            await display.showDots(picture)
            return rig.writeCycles() - before
        }
        await cyclesFor(0x0f)
        await cyclesFor(0x1e)
        rig.chips[0].peakLoad = 0
        equal(await cyclesFor(0x3c), 2, "a row loses a dot before one gains")
        equal(await cyclesFor(0x1e), 2 + 2, "the other way round")
        equal(rig.chips[0].peakLoad, 160)
    })

    test("the heat guard counts a character in every cell that shows it, and after a power failure", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start()
        await display.defineCharacter("x", [0, 0, 0, 31, 31, 31, 31])
        await display.showText("xxxxxxxx")
        chip.peakLoad = 0
        await display.defineCharacter("x", [31, 31, 31, 31])
        equal(chip.brightness(), 1, "160 dots, with more on the way there")
        await display.defineCharacter("x", [31, 31, 31, 31, 31, 31, 31])
        await display.showText("xxxx")
        equal(chip.brightness(), 1, "140 dots")
        await display.field(4, 2).showText("##")
        equal(chip.brightness(), 0.8, "and twice 20")
        await display.showText("xxxxxxxx")
        chip.powerCycle(rig.time.nowUs())
        await display.refresh()
        equal(chip.litDots(), 280)
        equal(chip.brightness(), 0.53)
        ok(chip.peakLoad <= 160, `peak load ${chip.peakLoad}`)
    })

    test("the heat guard can be turned off", async () => {
        const rig = new HdspRig()
        const display = await rig.start({
            heatGuard: false,
        })
        await display.showDots(columns(40, 0x7f))
        equal(rig.chips[0].brightness(), 1)
    })

    test("writes during a long test neither pile up nor get lost", async () => {
        const rig = new HdspRig()
        const display = await rig.start()
        let pending = 0
        const run = async (job: () => Promise<void>) => {
            pending++
            await job()
            pending--
        }
        run.start(async () => await display.lampTest(9000))
        await until("lit", () => rig.chips[0].litDots() === 280)
        run.start(display.hardwareClear)
        for (let i = 0; i < 40; i++) {
            run.start(async () => await display.showText("newer"))
            await sleep(10)
        }
        equal(pending, 2 + 16)
        await until("all return", () => pending === 0, 30000)
        equal(rig.text(), "newer   ")
        obeysSheet(rig.chips[0])
    })

    test("a lamp test lights every dot, ends within 10 s and rests before the next", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start()
        await display.defineCharacter("♥", [0, 10, 31, 31, 14, 4, 0])
        await display.showText("I♥U")
        await display.setBrightness(0.2)
        await display.lampTest(1000)
        const ended = millis()
        let done = false
        const tooLong = async () => {
            await display.lampTest(60000)
            done = true
        }
        tooLong.start()
        await until("lit", () => chip.litDots() === 280)
        ok(millis() - ended > 500, "rested")
        equal(chip.brightness(), 1)
        await sleep(9000)
        await until("ended", () => done, 15000)
        equal(rig.text(), "I*U     ")
        bytes(chip.dots(1), "00 0a 1f 1f 0e 04 00")
        equal(chip.brightness(), 0.2)
        obeysSheet(chip)
    })
})
