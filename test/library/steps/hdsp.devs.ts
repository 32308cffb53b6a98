import { millis, sleep } from "@devicescript/core"
import { cyrillic, HDSP253xDisplay } from "../../../src"
import { until } from "../../vm/support/clock"
import { equal, obeysSheet, ok, throws, toHex } from "../../vm/support/expect"
import { keepsShowing } from "../../vm/support/pictures"
import { HdspRig } from "../../vm/support/rigs"
import { runTests, test } from "../runs.devs"
import { about, announce } from "./support.devs"

const READABLE = "wr flash reset rd direction"
const HELD = { ms: Infinity }
const BLINK_AND_FLASH = 0x18

function allDots(rig: HdspRig) {
    let dots = ""
    for (let cell = 0; cell < 8; cell++) dots += rig.dots(cell)
    return dots
}

function heavyPicture() {
    const picture = Buffer.alloc(40)
    for (let i = 0; i < 40; i++) picture[i] = 0x7f - i / 5
    return picture
}

function slotsIn(codes: number[]) {
    return codes.filter((c, i) => c > 127 && codes.indexOf(c) === i).length
}

/** The row of dots in the middle of the first cells. */
function middleRow(rig: HdspRig, cells: number) {
    return toHex(
        [0, 1, 2, 3].slice(0, cells).map(cell => rig.chips[0].dots(cell)[3]),
    )
}

test("text with restMs rests, steps until its end is in view, rests and jumps back", async () => {
    const rig = new HdspRig()
    await (await rig.start()).showText("Kitchen 21.5", { restMs: 1000 })
    const stands = async (text: string, ms: number) => {
        const since = millis()
        equal(rig.text(), text)
        await until("a step", () => rig.text() !== text)
        about(millis() - since, ms, text)
    }
    for (let round = 0; round < 2; round++) {
        await stands("Kitchen ", 1000)
        for (const text of ["itchen 2", "tchen 21", "chen 21."])
            await stands(text, 300)
        await stands("hen 21.5", 1000)
    }
})

test("a bar has five steps to a cell, takes two slots and is never dimmed", async () => {
    const rig = new HdspRig()
    const display = await rig.start()
    const [chip] = rig.chips
    await display.showLevel(7 / 40)
    equal(middleRow(rig, 3), "1f1800")
    for (let step = 0; step <= 40; step++) {
        await display.showLevel(step / 40)
        equal(chip.litDots(), 3 * step)
        equal(chip.brightness(), 1)
        ok(slotsIn(chip.characters()) <= 2, "two slots")
    }
    await display.field(0, 2).showLevel("none")
    equal(rig.text(), "--******")
    obeysSheet(chip)
})

test("a field's dots leave the other cells alone", async () => {
    const rig = new HdspRig("wr", 2)
    const display = await rig.start()
    await display.showText("0123456789abcdef")
    await display.field(0, 1).showDots([8, 8])
    await display.field(7, 3).showDots([1, 0, 0, 0, 0, 0, 0, 0, 0, 0x40])
    equal(rig.text(), "*123456** abcdef")
    equal(rig.dots(0), "00000018000000")
    equal(rig.dots(7) + rig.dots(8), "1000000000000000000000000001")
    await throws(
        "RangeError",
        "columns",
        async () => await display.field(0, 1).showDots(Buffer.alloc(6)),
    )
})

test("dotsOf gives the dots that showText lights, for every letter of a long text", async () => {
    const rig = new HdspRig()
    const display = await rig.start({ fonts: [cyrillic] })
    await display.defineCharacter("♥", [10, 31, 14, 4])
    await display.showText("Жe\u0301♥°ß^€й")
    const shown = allDots(rig)
    await display.clear()
    await display.showDots(display.dotsOf("Жe\u0301♥°ß^€й"))
    equal(allDots(rig), shown)

    let text = ""
    for (let i = 0; i < 64; i++)
        text += String.fromCharCode(0x410 + i) + String.fromCharCode(0xc0 + i)
    const columns = display.dotsOf(text)
    equal(columns.length, 640)
    for (let i = 0; i < 128; i++) {
        await sleep(0)
        const own = toHex(columns.slice(5 * i, 5 * i + 5))
        equal(own, toHex(display.dotsOf(text[i])), text[i])
    }
    const marked = display.dotsOf("123456789012345e\u0301…")
    equal(toHex(marked.slice(75)), toHex(display.dotsOf("é...")))
    equal(display.dotsOf("").length, 0)
    await throws("RangeError", "128", async () => display.dotsOf(text + "x"))
})

test("a notice gets past the chip's own blink and flash", async () => {
    const rig = new HdspRig()
    const display = await rig.start()
    const state = () =>
        `${rig.text()} ${rig.chips[0].controlWord & BLINK_AND_FLASH}`
    await display.showText("beneath")
    await display.setFlash(0, true)
    await announce(display, "ALARM", HELD)
    await announce(display, "BLINKS", { ms: Infinity, blink: true })
    await display.setBlink(true)
    await display.hardwareClear()
    await display.showText("after")
    await display.setFlash(1, true)
    await keepsShowing(state, "ALARM    0")
    await display.dismiss()
    await keepsShowing(state, "BLINKS   0|         0")
    await display.dismiss()
    await keepsShowing(state, "after    24")
    equal(toHex(rig.chips[0].flashBits()), "0001000000000000")
})

test("and past sixteen full slots, a picture and the heat guard", async () => {
    const rig = new HdspRig()
    const display = await rig.start()
    const [chip] = rig.chips
    await display.showText("àáâãèéêë")
    const letters = allDots(rig)
    for (const own of "ABCDEFGH") await display.defineCharacter(own, [1])
    await display.showDots(heavyPicture())
    const picture = `${allDots(rig)} ${chip.brightness()}`
    ok(chip.brightness() < 1, "the picture is dimmed")
    await display.showDots([])
    chip.peakLoad = 0
    await display.showDots(heavyPicture().slice(5))
    await announce(display, "àáâãèéêë", HELD)
    await display.showDots(heavyPicture())
    equal(`${allDots(rig)} ${chip.brightness()}`, `${letters} 1`)
    await display.dismiss()
    equal(`${allDots(rig)} ${chip.brightness()}`, picture)
    ok(chip.peakLoad <= 160, `a load of ${chip.peakLoad}`)
    obeysSheet(chip)
})

test("its letters keep their glyphs while all the others go by beneath", async () => {
    const rig = new HdspRig()
    const display = await rig.start({ fonts: [cyrillic] })
    await announce(display, "éЖü€", HELD)
    await sleep(50)
    const notice = allDots(rig)
    for (let code = 0xc0; code < 0x460; code = code === 0xff ? 0x400 : code + 1)
        if (code !== 0xe9 && code !== 0x416)
            await display.showText(String.fromCharCode(code))
    await display.refresh()
    equal(allDots(rig), notice)
})

async function testIn(display: HDSP253xDisplay, ms: number) {
    await sleep(ms)
    await display.selfTest()
}

test("a notice that a self test hides is shown whole after it", async () => {
    const rig = new HdspRig()
    const display = await rig.start()
    const write = async () => await display.showText("beneath")
    const hides = async (startsAfterMs: number) => {
        testIn.start(display, startsAfterMs)
        await sleep(100)
        // So many that the notice itself cannot wait for the chip.
        for (let i = 0; i < 20; i++) write.start()
        const { call } = await announce(display, "ALARM", { ms: 1000 })
        await sleep(9000)
        await until("the notice", () => rig.text() === "ALARM   ")
        const since = millis()
        await until("its end", () => call.result)
        about(millis() - since, 1000, "the notice")
        equal(rig.text(), "beneath ")
    }
    await hides(0)
    await hides(500)
    obeysSheet(rig.chips[0])
})

test("clears and tests that nobody awaits do not pile up during a self test", async () => {
    const rig = new HdspRig(READABLE)
    const display = await rig.start()
    const clear = async () => await display.hardwareClear()
    const lamp = async () => await display.lampTest(1)
    for (let i = 0; i < 450; i++) {
        testIn.start(display, 0)
        clear.start()
        if (i < 10 || !(i & 7)) lamp.start()
        await sleep(20)
    }
    await display.showText("after")
    await sleep(20000)
    equal(rig.text(), "after   ")
})

test("reads that pile up are refused", async () => {
    const display = await new HdspRig(READABLE).start()
    let refused = 0
    let answered = 0
    const read = async () => {
        try {
            answered += (await display.readControlWord()) >= 0 ? 1 : 0
        } catch (error) {
            equal((error as Error).name, "RangeError")
            refused++
        }
    }
    testIn.start(display, 0)
    for (let i = 0; i < 200; i++) {
        await sleep(20)
        read.start()
    }
    await sleep(7000)
    ok(refused > 0 && refused + answered === 200, `${refused} are refused`)
})

test("all sixteen slots of a chip that keeps its content can be read in a row", async () => {
    const rig = new HdspRig(READABLE)
    const display = await rig.start({ keepContent: true })
    const kept = rig.text()
    for (let slot = 0; slot < 16; slot++)
        equal(
            toHex(await display.readUserCharacter(slot)),
            toHex(rig.chips[0].udcRows(slot)),
        )
    equal(rig.text(), kept)
})

await runTests()
