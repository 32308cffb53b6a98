import assert from "node:assert/strict"
import { describe, test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { Hub } from "../../tools/bus/hub"
import { PACKET_PROCESS, type Packet } from "../../tools/jacdac"
import { readInputs } from "../../tools/targets/emulator/inputs"
import { startEmulator } from "../../tools/targets/emulator/emulator"
import { loadFirmware } from "../../tools/targets/emulator/firmware"
import { NEEDS_INPUTS } from "../emulator/support"
import { codes } from "../jacdac/registers"
import { PARTS, simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { startClient } from "./client"

const NUMBERS: Record<string, [number, number[]]> = {
    tsm5052: [41.5, [0x66, 0x5b]],
    ltm8522: [3.14159, [0xcf, 0x06, 0x66]],
    m5481: [-7, [0x40, 0x07]],
    tm1652: [-12.56, [0x40, 0x06, 0xdb, 0x7d]],
    hdsp253x: [1.005, codes("   1.005")],
}

describe("a client of the simulated firmware", async () => {
    const hub = new Hub()
    const client = await startClient(hub)
    // They wait for a firmware that is not there yet, and in another order than its services'.
    const connecting = Promise.all(
        PARTS.toReversed().map(name => client.connect(name)),
    )
    const { rig, bus, expectLit } = await simulate("src/main.ts", { hub })
    const [hdsp, tm1652, m5481, ltm8522, tsm5052] = await connecting
    const displays = { tsm5052, ltm8522, m5481, tm1652, hdsp253x: hdsp }
    let writes = 0
    bus.on(
        PACKET_PROCESS,
        (packet: Packet) => void (packet.isRegisterSet && writes++),
    )

    async function writesOf(action: () => Promise<unknown>) {
        const before = writes
        await action()
        await delay(50)
        return writes - before
    }

    test("learns each width, and writes nothing by connecting", async () => {
        assert.deepEqual(
            Object.values(displays).map(({ width }) => width),
            [2, 3, 2, 4, 8],
        )
        const counted = rig.picture("ltm8522").lit
        await eventually(() =>
            assert.notDeepEqual(rig.picture("ltm8522").lit, counted),
        )
    })

    test("shows a number on each display by its name, and not on its own namesake", async () => {
        for (const [name, display] of Object.entries(displays))
            await display.showNumber(NUMBERS[name][0])
        for (const name of PARTS) await expectLit(name, NUMBERS[name][1])
        assert.deepEqual(client.rig.picture("tsm5052").lit, [0, 0])
    })

    test("formats numbers as a local display does", async () => {
        await tm1652.showNumber(5, { decimals: 1, zeroPad: true })
        await expectLit("tm1652", [0x3f, 0x3f, 0xed, 0x3f])
        await tsm5052.showNumber(100)
        await expectLit("tsm5052", [0x40, 0x40])
        await hdsp.showNumber(255, { radix: 16 })
        await expectLit("hdsp253x", codes("      FF"))
    })

    test("hands plain text over whole, for the display to scroll", async () => {
        assert.equal(
            await writesOf(async () => {
                await tm1652.showText("12345")
                await expectLit("tm1652", [0x4f, 0x66, 0x6d, 0])
            }),
            1,
        )
        await hdsp.showText("Grüße")
        await eventually(() =>
            assert.deepEqual(
                rig.picture("hdsp253x").lit.slice(0, 3),
                [0x47, 0x72, 0x1a],
            ),
        )
    })

    test("scrolls by itself text with a speed of its own, or too long for a packet", async () => {
        await ltm8522.showText("1.234", { scrollMs: 150 })
        await expectLit("ltm8522", [0x5b, 0x4f, 0x66])
        await ltm8522.clear()
        await expectLit("ltm8522", [0, 0, 0])
        await hdsp.showText("1ä3456789".padEnd(256, "x"))
        await expectLit("hdsp253x", [0x16, ...codes("3456789")])
        await hdsp.clear()
        await expectLit("hdsp253x", codes("        "))
    })

    test("keeps the content at brightness 0, and lights any level above", async () => {
        await tm1652.showNumber(7)
        await tm1652.setBrightness(0)
        await eventually(() =>
            assert.equal(rig.picture("tm1652").brightness, 0),
        )
        await tm1652.setBrightness(0.00001)
        await expectLit("tm1652", [0, 0, 0, 0x07])
    })

    test("sends nothing for no change, unless another client has written since", async () => {
        await m5481.showNumber(11)
        assert.equal(await writesOf(() => m5481.showNumber(11)), 0)
        const other = await client.connect("m5481")
        await other.showText("77")
        await expectLit("m5481", [0x07, 0x07])
        await m5481.showNumber(11)
        await expectLit("m5481", [0x06, 0x06])
    })

    test("takes a numeric part's character screen for the part", async () => {
        const display = await client.connect("ltm8522_text")
        assert.equal(display.width, 3)
        await display.showNumber(2.718)
        await expectLit("ltm8522", [0xdb, 0x07, 0x5b])
    })

    test("refuses bad arguments, and sends nothing", async () => {
        assert.equal(
            await writesOf(async () => {
                await assert.rejects(
                    tsm5052.setBrightness(2),
                    /RangeError: brightness/,
                )
                await assert.rejects(tsm5052.showText(5), /TypeError: text/)
                await assert.rejects(
                    tsm5052.showNumber(5, { radix: 1 }),
                    /RangeError: radix/,
                )
                await tsm5052.showNumber(100)
            }),
            0,
        )
        await assert.rejects(client.connect(""), /TypeError: name/)
        await assert.rejects(client.connect(5), /TypeError: name/)
        await assert.rejects(
            client.connect("tm1652", { timeoutMs: -1 }),
            /RangeError: timeoutMs/,
        )
    })

    test("times out with the names that it saw", async () => {
        await assert.rejects(
            client.connect("tm165", { timeoutMs: 200 }),
            ({ message }: Error) => {
                const [, seen] =
                    /^DriverError: no display named tm165 within 200 ms; saw (.*)/.exec(
                        message,
                    )!
                assert.deepEqual(
                    seen.split(", ").sort(),
                    [
                        ...PARTS,
                        ...PARTS.slice(0, 4).map(name => `${name}_text`),
                        ...PARTS.map(name => `${name}_notice`),
                    ].sort(),
                )
                return true
            },
        )
        assert.doesNotMatch(client.messages().join("\n"), /CRC/)
        assert.deepEqual(rig.violations(), [])
    })
})

test("a client of the emulated firmware", NEEDS_INPUTS, async t => {
    const hub = new Hub()
    const client = await startClient(hub)
    const firmware = await loadFirmware(readInputs(), "src/mainpico.ts", {
        usbHost: true,
        surveySeconds: 3,
    })
    const emulator = startEmulator(hub.join(), firmware)
    t.after(() => emulator.stop())
    const { rig, pico } = firmware.board
    const expectAllLit = () =>
        eventually(() => {
            for (const name of PARTS)
                assert.deepEqual(rig.picture(name).lit, NUMBERS[name][1])
        }, 60_000)

    for (const name of PARTS.toReversed())
        await (await client.connect(name)).showNumber(NUMBERS[name][0])
    await expectAllLit()
    assert.deepEqual(rig.violations(), [])

    pico.reset()
    await eventually(
        () =>
            assert.notDeepEqual(rig.picture("ltm8522").lit, NUMBERS.ltm8522[1]),
        60_000,
    )
    await expectAllLit()
})
