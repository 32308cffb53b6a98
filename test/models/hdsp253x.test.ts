import assert from "node:assert/strict"
import { test } from "node:test"
import { romCharacter } from "../../src/virtual"
import {
    Bench,
    CHARACTER,
    CONTROL,
    FLASH,
    UDC_ADDRESS,
    UDC_ROW,
} from "./hdsp253x-bench"
import { assertClean } from "./rules"

const LETTER_F = [0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x10]
const eight = (value: number): number[] => Array(8).fill(value)

test("characters are written left to right, with no reset", () => {
    const bench = new Bench()
    const text = [...Buffer.from("Hi there")]
    text.forEach((code, i) => bench.write(CHARACTER + i, code))
    assert.deepEqual(
        [bench.chip.characters(), bench.chip.writeCount],
        [text, 8],
    )
    assert.equal(Math.round((bench.us - bench.chip.lastWriteUs) * 1000), 60)
    assertClean(bench.chip)
})

test("WR may be tied to CE, whichever edge is seen first", () => {
    for (const fall of ["ce wr", "wr ce"])
        for (const rise of ["ce wr", "wr ce"]) {
            const bench = new Bench()
                .address(CHARACTER + 2)
                .data(0x41)
                .ns(10)
            const { chip } = bench.set(fall, 0).ns(140).set(rise, 1).seconds(1)
            assert.deepEqual([chip.characters()[2], chip.writeCount], [0x41, 1])
            assertClean(chip)
        }
})

test("released control pins rise", () => {
    const bench = new Bench()
        .address(CHARACTER)
        .set("fl", 0)
        .set("fl rd rst", -1)
    const { chip } = bench
        .data(0x41)
        .ns(10)
        .set("ce wr", 0)
        .ns(140)
        .set("ce wr", -1)
    assert.equal(chip.characters()[0], 0x41)
    assertClean(chip)
})

test("cycles for another display on the bus are ignored", () => {
    const bench = new Bench().reset().address(CHARACTER).data(0x41)
    const { chip } = bench.set("wr rd", 0).address(CONTROL).set("wr rd", 1)
    assert.deepEqual(
        [chip.characters(), chip.writeCount, chip.readCount],
        [eight(0x20), 0, 0],
    )
    assertClean(chip)
})

test("a user character shows, and follows its rows", () => {
    const bench = new Bench().reset().define(
        0xf5,
        LETTER_F.map(row => row | 0xe0),
    )
    const { chip } = bench.write(CHARACTER + 7, 0xf5)
    assert.deepEqual(
        [chip.udcRows(5), chip.dots(7), chip.litDots()],
        [LETTER_F, LETTER_F, 14],
    )
    bench.write(UDC_ROW + 6, 0x1f)
    assert.equal(chip.litDots(), 18)
})

test("brightness follows Table 2", () => {
    const bench = new Bench()
    const levels = eight(0).map((_, level) =>
        bench.write(CONTROL, level).chip.brightness(),
    )
    assert.deepEqual(levels, [1, 0.8, 0.53, 0.4, 0.27, 0.2, 0.13, 0])
})

test("every memory reads back, with noise in its undefined bits", () => {
    const bench = new Bench().reset().define(9, LETTER_F)
    bench
        .write(CHARACTER + 3, 0x89)
        .write(FLASH + 0b11_100, 0xff)
        .write(CONTROL, 0x3a)
    assert.deepEqual(bench.chip.flashBits(), [0, 0, 0, 0, 1, 0, 0, 0])
    assert.deepEqual(
        [
            bench.read(CHARACTER + 3),
            bench.read(CONTROL),
            bench.read(FLASH + 4) & 1,
            bench.read(UDC_ADDRESS) & 0xf,
        ],
        [0x89, 0x1a, 1, 9],
    )
    const rows = LETTER_F.map((_, row) => bench.read(UDC_ROW + row))
    assert.deepEqual(
        rows.map(row => row & 0x1f),
        LETTER_F,
    )
    assert.notDeepEqual(rows, LETTER_F)
    assert.equal(bench.chip.readCount, 11)
    assertClean(bench.chip)
})

test("read data is there from the access time to the float delay", () => {
    const bench = new Bench().reset().address(CHARACTER).ns(10)
    const after = (ns: number): number => bench.ns(ns).chip.dataOut(bench.us)
    const seen = [after(0)]
    bench.set("ce rd", 0)
    seen.push(after(159), after(1))
    bench.set("rd ce", 1)
    seen.push(after(9), after(1))
    assert.deepEqual(seen, [-1, -1, 0x20, 0x20, -1])
})

test("a reset blanks everything but the user characters", () => {
    const { chip } = new Bench()
        .define(3, LETTER_F)
        .write(CONTROL, 0x1f)
        .write(FLASH, 1)
        .reset()
    assert.deepEqual(
        [chip.characters(), chip.flashBits(), chip.controlWord],
        [eight(0x20), eight(0), 0],
    )
    assert.deepEqual([chip.udcRows(3), chip.udcAddress], [LETTER_F, 3])
})

test("a clear keeps the rest of the control word, and fills the Flash RAM", () => {
    for (const clearZeroesFlash of [false, true]) {
        const bench = new Bench({ clearZeroesFlash })
            .reset()
            .fill(0x41)
            .write(FLASH, 1)
        const { chip } = bench.write(CONTROL, 0x8b).ns(110_000)
        assert.deepEqual(
            [chip.characters(), chip.flashBits(), bench.read(CONTROL)],
            [eight(0x20), eight(clearZeroesFlash ? 0 : 1), 0x0b],
        )
        assertClean(chip)
    }
})

test("a self test shows two checkerboards, then leaves its result", () => {
    for (const failSelfTest of [false, true]) {
        const bench = new Bench({ failSelfTest })
            .fill(0x41)
            .write(FLASH, 1)
            .write(CONTROL, 0x4a)
        const { chip } = bench
        const first = chip.dots(0)
        assert.equal(chip.litDots(), 140)
        assert.deepEqual(
            bench.seconds(5).chip.dots(0),
            first.map(row => row ^ 0x1f),
        )
        assert.equal(bench.seconds(4.2).read(CONTROL), failSelfTest ? 0 : 0x20)
        assert.deepEqual(
            [chip.characters(), chip.flashBits(), chip.udcAddress],
            [eight(0x20), eight(0), 15],
        )
        assert.equal(
            bench.write(CONTROL, 1).read(CONTROL),
            failSelfTest ? 1 : 0x21,
        )
        assertClean(chip)
    }
})

test("a reset ends a self test", () => {
    const { chip } = new Bench()
        .write(CONTROL, 0x40)
        .reset()
        .fill(0x41)
        .seconds(20)
    assert.deepEqual([chip.characters(), chip.controlWord], [eight(0x41), 0])
    assertClean(chip)
})

test("a busy chip ignores a write", () => {
    const { chip } = new Bench().write(CONTROL, 0x80).write(CHARACTER, 0x41)
    assert.deepEqual(chip.characters(), eight(0x20))
})

test("160 dots may stay on, and 280 if dimmed or for under 10 s", () => {
    const bench = new Bench().reset().fill(0x23).seconds(100)
    assert.equal(bench.chip.peakLoad, 160)
    bench.lampTest().seconds(9.99).write(CONTROL, 2).seconds(100)
    assert.equal(bench.chip.peakLoad, 280)
    bench.chip.peakLoad = 0
    assert.equal(bench.write(FLASH, 0).chip.peakLoad, 148.4)
    assertClean(bench.chip)
})

test("it starts with seeded garbage that does not overheat, and again after a power cycle", () => {
    for (let seed = 0; seed < 50; seed++)
        assertClean(new Bench({ seed }).seconds(60).chip)
    const { chip } = new Bench({ seed: 3 })
    assert.deepEqual(
        chip.characters(),
        new Bench({ seed: 3 }).chip.characters(),
    )
    assert.notDeepEqual(
        chip.characters(),
        new Bench({ seed: 4 }).chip.characters(),
    )
    const bench = new Bench().define(0, LETTER_F).write(CONTROL, 0x40)
    bench.chip.powerCycle(bench.us)
    assert.notDeepEqual(bench.chip.udcRows(0), LETTER_F)
    assertClean(bench.fill(0x41).chip)
})

test("without power it is dark, deaf, cool and blameless", () => {
    const bench = new Bench().lampTest()
    const { chip } = bench
    const writes = chip.writeCount
    chip.powerOff(bench.us)
    bench
        .lampTest()
        .set("ce", 0)
        .address(CHARACTER + 1)
        .set("ce", 1)
        .seconds(20)
    assert.deepEqual(
        [
            chip.litDots(),
            chip.brightness(),
            bench.read(CONTROL),
            chip.writeCount,
        ],
        [0, 0, -1, writes],
    )
    chip.powerOn(bench.us)
    assert.notDeepEqual(chip.characters(), Array(8).fill(0x20))
    assert.equal(bench.write(CHARACTER, 0x41).read(CHARACTER), 0x41)
    assertClean(chip)
})

test("a cycle that power cuts either way is lost, and breaks no rule", () => {
    for (const event of ["powerOff", "powerOn", "powerCycle"] as const)
        for (const strobe of ["wr", "rd"]) {
            const bench = new Bench()
                .address(CHARACTER)
                .data(strobe === "wr" ? 0x41 : -1)
            const { chip } = bench
            if (event === "powerOn") chip.powerOff(0)
            bench.ns(10).set(`ce ${strobe}`, 0).ns(200)
            chip[event](bench.us)
            assert.equal(chip.dataOut(bench.ns(20).us), -1)
            bench.set(`${strobe} ce`, 1).ns(100)
            assert.equal(chip.writeCount, 0)
            assertClean(chip)
        }
})

test("power that returns while RST is low finds the chip in reset", () => {
    const bench = new Bench()
    bench.chip.powerOff(0)
    bench.set("rst", 0).ns(300).chip.powerOn(bench.us)
    assert.deepEqual(bench.chip.characters(), Array(8).fill(0x20))
})

test("the ROM has 128 different glyphs of at most 20 dots", () => {
    const bench = new Bench().reset()
    const shapes = new Set<string>()
    for (let code = 0; code < 128; code++) {
        const { chip } = bench.write(CHARACTER, code)
        assert.ok(
            chip.dots(0).every(row => row >= 0 && row < 32) &&
                chip.litDots() <= 20,
            `code ${code}`,
        )
        shapes.add(chip.dots(0).join())
    }
    assert.equal(shapes.size, 128)
    assert.deepEqual(bench.write(CHARACTER, 0x46).chip.dots(0), LETTER_F)
})

test("ROM codes map to Unicode", () => {
    const codes = [0x00, 0x02, 0x0f, 0x10, 0x1f, 0x41, 0x5e, 0x7c, 0x7f, 0x80]
    assert.equal(codes.map(romCharacter).join(" "), "◀ x̄ Σ τ ¥ A ↑ ¦ ▒ \ufffd")
})

test("unknown pins throw", () => {
    for (const pin of ["d8", "a5", "d10", "", "CE"])
        assert.throws(() => new Bench().set(pin, 0), /no pin/)
})
