import assert from "node:assert/strict"
import { test } from "node:test"
import { romCharacter, romRow } from "../../src/virtual/hdsp253x-rom"
import { setTimeout as delay } from "node:timers/promises"
import {
    SRV_CHARACTER_SCREEN,
    SRV_SEVEN_SEGMENT_DISPLAY,
} from "../../tools/jacdac"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { codes, get, set, setNumber } from "./registers"

const { service, expectLit, rig } = await simulate()

const NUMERIC = [
    { part: "tsm5052", digits: 2, points: false, pi: [0, 0x4f] },
    { part: "ltm8522", digits: 3, points: true, pi: [0xcf, 0x06, 0x66] },
    { part: "m5481", digits: 2, points: false, pi: [0, 0x4f] },
    { part: "tm1652", digits: 4, points: true, pi: [0xcf, 0x06, 0x66, 0x5b] },
] as const

test("the demo runs, and stops on every display when a client writes to one", async () => {
    const pictures = () => JSON.stringify(rig.views())
    const meter = await service("ltm8522")
    const first = pictures()
    await eventually(() => assert.notEqual(pictures(), first))
    await setNumber(meter, -42)
    await expectLit("ltm8522", [0x40, 0x66, 0x5b])
    await delay(200)
    const taken = pictures()
    await delay(1200)
    assert.equal(pictures(), taken)
})

test("registers read back what the program showed", async () => {
    assert.deepEqual(
        await get(await service("tm1652"), "digits"),
        rig.picture("tm1652").lit,
    )
    assert.match(
        (await get(await service("tm1652_text"), "message")) as string,
        /^ +\d\.\d$/,
    )
    const message = (await get(await service("hdsp253x"), "message")) as string
    assert.equal(message.length, 8)
    assert.equal(message, (rig.picture("hdsp253x") as { text: string }).text)
})

for (const { part, digits, points, pi } of NUMERIC)
    test(`${part} is a SevenSegmentDisplay`, async () => {
        const display = await service(part)
        const padded = (...lit: number[]) =>
            Array.from({ length: digits }, (_, i) => lit[i] ?? 0)
        assert.equal(display.serviceClass, SRV_SEVEN_SEGMENT_DISPLAY)
        assert.equal(await get(display, "digit_count"), digits)
        assert.equal(!!(await get(display, "decimal_point")), points)

        await setNumber(display, Math.PI)
        await expectLit(part, [...pi])
        assert.deepEqual(await get(display, "digits"), pi)

        await set(display, "digits", Array(digits).fill(0xff))
        const all = Array(digits).fill(points ? 0xff : 0x7f)
        await expectLit(part, all)
        assert.deepEqual(await get(display, "digits"), all)

        await set(display, "brightness", 0)
        await expectLit(part, padded())
        assert.equal(await get(display, "brightness"), 0)
        assert.deepEqual(await get(display, "digits"), all)
        await set(display, "brightness", 0.25)
        await expectLit(part, all)
        assert.equal(await get(display, "brightness"), 0.25)

        await set(display, "digits", [0x76])
        await expectLit(part, padded(0x76))
        await set(display, "digits", [])
        await expectLit(part, padded())

        await set(display, "double_dots", true)
        assert.equal(await get(display, "double_dots"), 0)
        assert.deepEqual(await get(display, "status_code"), [0, 0])
    })

test("a numeric part's CharacterScreen shows the same thing", async () => {
    const [screen, display] = [
        await service("tm1652_text"),
        await service("tm1652"),
    ]
    assert.equal(await get(screen, "columns"), 8)
    await set(screen, "message", "21.5°")
    await expectLit("tm1652", [0x5b, 0x86, 0x6d, 0x63])
    assert.deepEqual(await get(display, "digits"), [0x5b, 0x86, 0x6d, 0x63])
    assert.equal(await get(screen, "message"), "21.5°")
    await set(display, "digits", [0x40, 0xbf, 0x63, 0x15])
    assert.equal(await get(screen, "message"), "-0.°?")
})

test("a client that draws `columns` characters of the first line shows the display's number", async () => {
    const drawn = async (name: string) => {
        const screen = await service(name)
        const [line] = ((await get(screen, "message")) as string).split("\n")
        return line.slice(0, (await get(screen, "columns")) as number).trim()
    }
    for (const [part, value] of [
        ["ltm8522", 2.72],
        ["tm1652", 2.8],
        ["tm1652", -1.25],
        ["tsm5052", 42],
    ] as const) {
        await setNumber(await service(part), value)
        assert.equal(await drawn(`${part}_text`), `${value}`)
    }
    for (const [name, message, shown] of [
        ["ltm8522_text", "1.2.3.", "1.2.3."],
        ["tm1652_text", "12:34", "12:34"],
        ["tsm5052_text", "\ufeff12", "12"],
        ["tm1652_text", "1\n23", "1 23"],
        ["hdsp253x", "e\u0301 123456", "é 123456"],
    ]) {
        await set(await service(name), "message", message)
        assert.equal(await drawn(name), shown)
    }
})

test("hdsp253x is a CharacterScreen", async () => {
    const screen = await service("hdsp253x")
    assert.equal(screen.serviceClass, SRV_CHARACTER_SCREEN)
    assert.deepEqual(
        [await get(screen, "rows"), await get(screen, "columns")],
        [1, 8],
    )
    await set(screen, "message", "Hello")
    await expectLit("hdsp253x", codes("Hello   "))
    await set(screen, "brightness", 0.4)
    await eventually(() =>
        assert.equal(rig.picture("hdsp253x").brightness, 0.4),
    )
    await set(screen, "message", "far too long")
    await expectLit("hdsp253x", codes("too long"))
    assert.equal(await get(screen, "message"), "far too long")
    await set(screen, "message", "")
    await expectLit("hdsp253x", codes("        "))
})

function drawRow(columns: number[], row: number) {
    const dots = columns.map(column => ((column >> row) & 1 ? "#" : "."))
    return dots.join("").match(/.{5}/g)!.join(" ")
}

function differingDots(columns: number[], code: number) {
    let count = 0
    for (let row = 0; row < 7; row++)
        for (let x = 0; x < 5; x++)
            count += ((columns[x] >> row) ^ (romRow(code, row) >> (4 - x))) & 1
    return count
}

test("hdsp253x is a 40×7 DotMatrix, which the dashboard's test cannot overheat", async () => {
    const matrix = await service("hdsp253x_dots")
    const model = rig.model("hdsp253x")
    assert.deepEqual(
        [await get(matrix, "rows"), await get(matrix, "columns")],
        [7, 40],
    )
    const diagonal = Array.from(
        { length: 40 },
        (_, column) => 1 << (column % 7),
    )
    await set(matrix, "dots", diagonal)
    await eventually(() =>
        assert.deepEqual(model.dots(7), [16, 8, 4, 2, 1, 0, 0]),
    )
    assert.deepEqual(model.dots(1), [4, 2, 1, 0, 0, 16, 8])
    assert.deepEqual(await get(matrix, "dots"), diagonal)

    await set(matrix, "brightness", 1)
    await set(matrix, "dots", Array(40).fill(0xff))
    await eventually(() => assert.equal(model.litDots(), 280))
    assert.equal(model.brightness(), 0.53)
    assert.ok(model.peakLoad <= 160, `${model.peakLoad}`)

    await set(await service("hdsp253x"), "message", "°")
    assert.deepEqual(await get(matrix, "dots"), [
        6,
        9,
        9,
        6,
        ...Array(36).fill(0),
    ])
})

test("the dots of Grüße are all there, and a click on one keeps the rest", async () => {
    const matrix = await service("hdsp253x_dots")
    const model = rig.model("hdsp253x")
    await set(await service("hdsp253x"), "message", "Grüße")
    await eventually(() => assert.equal(model.characters()[4], 0x65))
    const before = model.characters()
    const dots = await get(matrix, "dots")
    assert.deepEqual(
        [0, 1, 2, 3, 4, 5, 6].map(row => drawRow(dots.slice(0, 30), row)),
        [
            ".###. ..... .#.#. .##.. ..... .....",
            "#...# ..... ..... #..#. ..... .....",
            "#.... #.##. ..... #..#. .###. .....",
            "#..## ##..# #...# #.#.. #...# .....",
            "#...# #.... #...# #..#. ##### .....",
            "#...# #.... #..## #...# #.... .....",
            ".#### #.... .##.# #.##. .###. .....",
        ],
    )

    // As the dashboard does it: all that it read, with one bit changed.
    const clicked = dots.with(5, dots[5] | 1)
    await set(matrix, "dots", clicked)
    await eventually(() =>
        assert.deepEqual(model.dots(1), [16, 0, 22, 25, 16, 16, 16]),
    )
    assert.deepEqual(model.characters().toSpliced(1, 1), before.toSpliced(1, 1))
    assert.deepEqual(await get(matrix, "dots"), clicked)
    assert.equal(await get(await service("hdsp253x"), "message"), "G?üße   ")
})

test("each character of the ROM reads as a shape like the model's, which was drawn apart", async () => {
    const [screen, matrix] = [
        await service("hdsp253x"),
        await service("hdsp253x_dots"),
    ]
    const all = Array.from({ length: 128 }, (_, code) => code)
    const shapes: number[][] = []
    // Code 2 is no single character.
    for (let first = 0; first < 128; first += 8) {
        const row = all
            .slice(first, first + 8)
            .map(code => (code === 2 ? 0x20 : code))
        await set(screen, "message", row.map(romCharacter).join(""))
        await expectLit("hdsp253x", row)
        const dots = await get(matrix, "dots")
        row.forEach((_, cell) =>
            shapes.push(dots.slice(cell * 5, cell * 5 + 5)),
        )
    }
    // No two would fit the model better in each other's place. The model draws A and ö in another style.
    const misfit = (shape: number, code: number) =>
        differingDots(shapes[shape], code)
    const codes = all.filter(code => ![2, 0x18, 0x41].includes(code))
    const swaps: string[] = []
    for (const a of codes)
        for (const b of codes.filter(code => code > a))
            if (misfit(a, a) + misfit(b, b) > misfit(a, b) + misfit(b, a))
                swaps.push(romCharacter(a) + romCharacter(b))
    assert.deepEqual(swaps, [])
})

test("no datasheet rule was broken", () => {
    assert.ok(rig.model("hdsp253x").writeCount > 100)
    assert.deepEqual(rig.violations(), [])
})
