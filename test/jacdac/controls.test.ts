import assert from "node:assert/strict"
import { afterEach, test } from "node:test"
import { runSelfTest } from "../../tools/bus/self-test"
import { namedServices } from "../../tools/bus/services"
import {
    CMD_GET_REG,
    CMD_SET_REG,
    SRV_CHARACTER_SCREEN,
    SRV_RELAY,
} from "../../tools/jacdac"
import { seededRandom } from "../../tools/targets/emulator/random"
import { servedDisplays } from "../../tools/targets/serial/registers"
import { PARTS, simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { get, set, setNumber, setRaw } from "./registers"

const { bus, service, rig, messages } = await simulate(
    "test/jacdac/controls.devs.ts",
)
const meter = await service("meter")
const blink = await service("meter_blink")
const notice = await service("meter_notice")
const selfTest = await service("sound_selftest")
await service("faulty_selftest")
// Its HDSP has no read cycles.
const ready = await simulate()
await ready.service("hdsp253x_selftest")

const expectText = (text: string, name = "meter") =>
    eventually(() => assert.equal(rig.picture(name).text, text))

/** Dismisses all that show or wait, and returns their texts. */
async function drainNotices() {
    const texts = []
    for (let text; (text = await get(notice, "message"));) {
        texts.push(text)
        await set(notice, "message", "")
    }
    return texts
}

afterEach(async () => {
    assert.equal(await get(meter, "digit_count"), 3)
    assert.deepEqual(
        messages().filter(line => /exception|panic/i.test(line)),
        [],
    )
    assert.deepEqual(rig.violations(), [])
})

test("the controls are standard services, served once, after the displays' own", () => {
    const named = [...namedServices(bus)]
    assert.deepEqual(
        named
            .slice(3, 8)
            .map(([name, { serviceClass }]) => [name, serviceClass]),
        [
            ["meter_blink", SRV_RELAY],
            ["meter_notice", SRV_CHARACTER_SCREEN],
            ["sound_blink", SRV_RELAY],
            ["sound_notice", SRV_CHARACTER_SCREEN],
            ["sound_selftest", SRV_RELAY],
        ],
    )
    assert.equal(meter.device.services().length, 1 + 3 + 2 + 2 * 3)
    assert.deepEqual(
        servedDisplays(bus).map(({ name }) => name),
        ["meter", "sound", "faulty"],
    )
})

test("in the ready firmware they follow all the displays' services", () => {
    const numeric = PARTS.slice(0, 4)
    assert.deepEqual(
        [...namedServices(ready.bus).keys()],
        [
            ...numeric.flatMap(part => [part, `${part}_text`]),
            ...["hdsp253x", "hdsp253x_dots"],
            ...PARTS.flatMap(part => [`${part}_blink`, `${part}_notice`]),
            "hdsp253x_selftest",
        ],
    )
})

test("the relay makes a display blink, whatever is written meanwhile", async () => {
    assert.equal(await get(blink, "active"), 0)
    await set(blink, "active", 1)
    await setNumber(meter, 7)
    assert.ok(await get(blink, "active"))
    for (const text of ["  7", "   ", "  7"]) await expectText(text)
    await set(blink, "active", 0)
    assert.equal(await get(blink, "active"), 0)
    await expectText("  7")
})

test("a notice covers the content, which goes on beneath and comes back", async () => {
    assert.equal(await get(notice, "message"), "")
    await set(notice, "message", "HI")
    await setNumber(meter, 8)
    assert.equal(await get(notice, "message"), "HI")
    assert.deepEqual(await get(meter, "digits"), [0, 0, 0x7f])
    await expectText("HI ")
    await expectText("  8")
    assert.equal(await get(notice, "message"), "")
})

test("notices take turns, an empty one dismisses, and the tenth at once is dropped", async () => {
    const texts = [..."0123456789"]
    for (const text of texts) await set(notice, "message", text)
    assert.deepEqual(await drainNotices(), texts.slice(0, 9))
    await expectText("  8")
})

test("a notice of a whole packet reads back whole", async () => {
    const text = "é".repeat(118)
    await set(notice, "message", text)
    assert.deepEqual(await drainNotices(), [text])
})

test("bad payloads change nothing", async () => {
    for (const relay of [blink, selfTest]) {
        await setRaw(relay, "active", [])
        await setRaw(relay, "status_code", [9, 0, 9, 0])
        await relay.sendCmdAsync(0x99, Uint8Array.of(1))
    }
    await setRaw(notice, "brightness", [])
    await setRaw(notice, "columns", [1])
    for (const payload of [[0xff], [0x41, 0xc3], [0xed, 0xa0, 0x80]])
        await setRaw(notice, "message", payload)

    for (const relay of [blink, selfTest]) {
        assert.equal(await get(relay, "active"), 0)
        assert.deepEqual(await get(relay, "status_code"), [0, 0])
    }
    assert.equal(await get(notice, "message"), "")
    assert.equal(await get(notice, "rows"), 1)
    assert.equal(rig.picture("meter").text, "  8")
})

test("any byte but 0 closes a relay, and the rest of a long payload is ignored", async () => {
    await setRaw(blink, "active", [0xfe, ...Array(235).fill(0)])
    assert.ok(await get(blink, "active"))
    await setRaw(blink, "active", [0, 1, 1, 1])
    assert.equal(await get(blink, "active"), 0)
})

test("a flood of notices, dismissals, switching and questions ends on the last writes", async () => {
    const screenNotice = await service("sound_notice")
    for (let i = 0; i < 300; i++) {
        for (const target of [notice, screenNotice])
            await set(target, "message", i % 3 ? `${i}é`.repeat(40) : "")
        await set(blink, "active", (i + 1) % 2)
        await notice.sendCmdAsync(CMD_GET_REG | 2)
    }
    for (let i = 0; i < 9; i++)
        for (const target of [notice, screenNotice])
            await set(target, "message", "")
    await setNumber(meter, 5)
    await expectText("  5")
    await expectText("content ", "sound")
    assert.equal(await get(blink, "active"), 0)
    assert.equal(await get(notice, "message"), "")
})

test("long notices for all of the ready firmware's displays do not fill its heap", async () => {
    const notices = await Promise.all(
        PARTS.map(part => ready.service(`${part}_notice`)),
    )
    for (let i = 0; i < 100; i++)
        for (const target of notices) {
            const isDismissal = i > 20 && i % 3 === 0
            await set(target, "message", isDismissal ? "" : "1é".repeat(78))
            await target.sendCmdAsync(CMD_GET_REG | 2)
        }
    for (let i = 0; i < 9; i++)
        for (const target of notices) await set(target, "message", "")
    await setNumber(await ready.service("ltm8522"), 3.14)
    await ready.expectLit("ltm8522", [0xcf, 0x06, 0x66])
    assert.equal(ready.simulator.console.crash, undefined)
})

test("the self test reports its result, and nothing that is sent meanwhile harms it", async () => {
    rig.model("faulty").failSelfTest = true
    const verdicts = Promise.all([
        runSelfTest(bus, { selfTest: "sound_selftest" }),
        runSelfTest(bus, { selfTest: "faulty_selftest" }),
        runSelfTest(ready.bus, { selfTest: "hdsp253x_selftest" }),
    ])
    await eventually(async () => assert.ok(await get(selfTest, "active")))
    await set(selfTest, "active", 0)
    assert.ok(await get(selfTest, "active"))

    const random = seededRandom(22)
    const targets = [selfTest, blink, notice]
    for (const name of ["sound_blink", "sound_notice"])
        targets.push(await service(name))
    const commands = [CMD_SET_REG | 1, CMD_SET_REG | 2, CMD_GET_REG | 2]
    for (let i = 0; i < 300; i++) {
        const command = random(5) ? commands[random(3)] : random(0x10000)
        const length = random(4) ? random(6) : random(237)
        const highest = random(2) ? 128 : 256
        const payload = Uint8Array.from({ length }, () => random(highest))
        await targets[random(targets.length)].sendCmdAsync(command, payload)
    }
    await set(await service("sound"), "brightness", 1)
    await set(await service("sound_blink"), "active", 0)
    for (let i = 0; i < 9; i++)
        await set(await service("sound_notice"), "message", "")

    assert.deepEqual(await verdicts, [true, false, undefined])
    assert.deepEqual(await get(selfTest, "status_code"), [0, 0])
    assert.deepEqual(
        await get(await service("faulty_selftest"), "status_code"),
        [0, 2],
    )
    await expectText("content ", "sound")
})
