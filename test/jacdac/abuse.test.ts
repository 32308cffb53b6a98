import assert from "node:assert/strict"
import { afterEach, test } from "node:test"
import { seededRandom } from "../../tools/targets/emulator/random"
import { CMD_GET_REG, CMD_SET_REG } from "../../tools/jacdac"
import { PARTS, simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { codes, get, set, setNumber, setRaw } from "./registers"

const { service, expectLit, rig, messages } = await simulate()
const meter = await service("ltm8522")
const screen = await service("hdsp253x")
const matrix = await service("hdsp253x_dots")
const PI = [0xcf, 0x06, 0x66]

afterEach(async () => {
    assert.equal(await get(meter, "digit_count"), 3)
    assert.deepEqual(
        messages().filter(line => /exception|panic/i.test(line)),
        [],
    )
    assert.deepEqual(rig.violations(), [])
})

test("bad payloads are ignored, and the last good content stays", async () => {
    await setNumber(meter, 3.14)
    await set(screen, "message", "good")
    await expectLit("ltm8522", PI)
    await expectLit("hdsp253x", codes("good    "))
    const sent = () => [
        rig.model("ltm8522").latchCount,
        rig.model("hdsp253x").writeCount,
    ]
    const before = sent()

    await setNumber(meter, NaN)
    for (const payload of [[], [1], [1, 2, 3, 4, 5, 6, 7], Array(8).fill(0xff)])
        await meter.sendCmdAsync(0x80, Uint8Array.from(payload))
    for (const display of [meter, screen]) {
        await setRaw(display, "brightness", [])
        await setRaw(display, "brightness", [0])
        await setRaw(display, "status_code", [9, 0, 9, 0])
        await display.sendCmdAsync(0x99, Uint8Array.of(1))
    }
    await setRaw(meter, "double_dots", [])
    await setRaw(meter, "digit_count", [1])
    await setRaw(matrix, "dots", [])
    await setRaw(matrix, "brightness", [])
    for (const payload of [
        [0xff],
        [0x41, 0xc3],
        [0xe2, 0x82],
        [0xc0, 0x80],
        [0xed, 0xa0, 0x80],
    ])
        await setRaw(screen, "message", payload)

    assert.equal(await get(screen, "message"), "good")
    assert.deepEqual(await get(meter, "digits"), PI)
    assert.deepEqual(await get(meter, "status_code"), [0, 0])
    assert.ok(((await get(meter, "brightness")) as number) > 0.99)
    assert.deepEqual(sent(), before)
})

test("overlong payloads are cut to fit, and numbers too large are dashes", async () => {
    await set(meter, "digits", Array(236).fill(0x49))
    await expectLit("ltm8522", [0x49, 0x49, 0x49])
    await setNumber(meter, 5e-324)
    await expectLit("ltm8522", [0, 0, 0x3f])
    await setNumber(meter, -Infinity)
    await expectLit("ltm8522", [0x40, 0x40, 0x40])
    await set(matrix, "dots", Array(236).fill(0x01))
    await eventually(() => assert.equal(rig.model("hdsp253x").litDots(), 40))
    await set(screen, "message", "x".repeat(236))
    await expectLit("hdsp253x", codes("xxxxxxxx"))
    assert.equal(await get(screen, "message"), "x".repeat(236))
})

test("a burst of 1,000 writes ends with the last value on each display, and tears no frame", async () => {
    const displays = await Promise.all(PARTS.map(service))
    const write = (index: number, byte: number) =>
        PARTS[index] === "hdsp253x"
            ? set(
                  displays[index],
                  "message",
                  String.fromCharCode(byte).repeat(8),
              )
            : set(displays[index], "digits", Array(4).fill(byte))
    const expectAll = async (byte: number) => {
        for (const part of PARTS)
            await expectLit(
                part,
                rig.picture(part).lit.map(() => byte),
            )
    }
    for (let index = 0; index < 5; index++) await write(index, 0x30)
    await expectAll(0x30)

    // Every write puts one byte in all cells, so a latched mix of two is a torn frame.
    const torn: string[] = []
    const watch = () => {
        for (const part of PARTS.slice(0, 4))
            if (new Set(rig.picture(part).lit).size > 1) torn.push(part)
    }
    rig.on("edge", watch)
    const writes = []
    for (let i = 0; i < 1000; i++)
        writes.push(
            write(i % 5, i < 995 ? 0x41 + (Math.floor(i / 5) % 26) : 0x39),
        )
    await Promise.all(writes)
    await expectAll(0x39)
    rig.off("edge", watch)
    assert.deepEqual(torn, [])
})

test("a flood of questions and unknown commands does not fill the heap", async () => {
    const control = meter.device.service(0)
    await set(screen, "message", "x".repeat(236))
    for (let i = 0; i < 500; i++) {
        await screen.sendCmdAsync(CMD_GET_REG | 0x2)
        await meter.sendCmdAsync(0x99)
        await control.sendCmdAsync(CMD_GET_REG | 0x180)
        await control.sendCmdAsync(0)
    }
    await setNumber(meter, 3.14)
    await expectLit("ltm8522", PI)
})

test("seeded random packets stop nothing", async () => {
    const random = seededRandom(36)
    const services = meter.device.services().slice(1)
    const commands = [
        CMD_SET_REG | 1,
        CMD_SET_REG | 2,
        CMD_SET_REG | 2,
        CMD_SET_REG | 0x80,
        0x80,
        CMD_GET_REG | 2,
    ]
    for (let round = 0; round < 12; round++) {
        for (let i = 0; i < 50; i++) {
            const command = random(5)
                ? commands[random(commands.length)]
                : random(0x10000)
            const length = random(4) ? random(10) : random(237)
            const highest = random(2) ? 128 : 256
            const payload = Uint8Array.from({ length }, () => random(highest))
            await services[random(services.length)].sendCmdAsync(
                command,
                payload,
            )
        }
        await get(meter, "digit_count")
    }
    await set(meter, "brightness", 1)
    await setNumber(meter, 3.14)
    await expectLit("ltm8522", PI)
    assert.ok(rig.model("hdsp253x").peakLoad <= 160)
})
