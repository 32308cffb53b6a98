import assert from "node:assert/strict"
import { test } from "node:test"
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
    assert.equal(
        message.replace("°", "\ufffd"),
        (rig.picture("hdsp253x") as { text: string }).text,
    )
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

test("no datasheet rule was broken", () => {
    assert.ok(rig.model("hdsp253x").writeCount > 100)
    assert.deepEqual(rig.violations(), [])
})
