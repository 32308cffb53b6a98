import assert from "node:assert/strict"
import { describe, test } from "node:test"
import { Hub } from "../../tools/bus/hub"
import {
    JDServerServiceProvider,
    JDServiceServer,
    PACKET_PROCESS,
    SevenSegmentDisplayReg,
    SRV_SEVEN_SEGMENT_DISPLAY,
    type Packet,
} from "../../tools/jacdac"
import { codes } from "../jacdac/registers"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { startClient } from "./client"

type Call = [
    (
        | "showText"
        | "showNumber"
        | "showLevel"
        | "showTime"
        | "setBrightness"
        | "clear"
    ),
    ...unknown[],
]

const NAMES = ["tsm5052", "meter", "clock", "clockWithText", "onePoint", "sign"]
// Text that would scroll stands still at this speed.
const STILL = { scrollMs: 60_000 }
const CALLS: Call[] = [
    ["showNumber", 10.35],
    ["showText", "9:05", STILL],
    ["showNumber", -0.04, { decimals: 1, zeroPad: true }],
    ["showText", "1:2", STILL],
    ["showText", "é°"],
    ["showText", "1.5", STILL],
    ["showNumber", 23.4375, { suffix: "°" }],
    ["showNumber", 7, { prefix: "é" }],
    ["showText", "1.2.3.4.5", STILL],
    ["showNumber", 1e9],
    ["showText", "7", { align: "right" }],
    ["showText", "ß℃…e\u0301👩‍🚀", STILL],
    ["showLevel", 0.62],
    ["showTime", 15, 7, { hour12: true }],
    ["showText", "12345678.9", { restMs: 60_000 }],
    ["setBrightness", 0.4],
    ["clear"],
]

describe("a client of a user's program", async () => {
    const hub = new Hub()
    const [client, twins] = await Promise.all([
        startClient(hub),
        startClient(new Hub(), "parts"),
    ])
    const served = await simulate("test/remote/parts.devs.ts", { hub })
    const connected = await Promise.all(NAMES.map(name => client.connect(name)))
    const remote = Object.fromEntries(
        NAMES.map((name, i) => [name, connected[i]]),
    )
    // The HDSP may keep the same glyph in another slot.
    const looks = (rig: typeof client.rig, name: string) => {
        const picture = rig.picture(name)
        return picture.kind === "matrix"
            ? [picture.dots, picture.brightness]
            : picture
    }

    for (const name of NAMES)
        test(`${name} lights the same as its local twin`, async () => {
            for (const [method, ...args] of CALLS) {
                await twins.local(name)[method](...args)
                await remote[name][method](...args)
                await eventually(() =>
                    assert.deepEqual(
                        looks(served.rig, name),
                        looks(twins.rig, name),
                        `${method} ${JSON.stringify(args)}`,
                    ),
                )
            }
        })

    test("sets a time against the colon, and uses the one point that there is", async () => {
        const colonOf = (name: string) => {
            const picture = served.rig.picture(name)
            return picture.kind === "segments" && picture.colons[0].lit[0]
        }
        for (const name of ["clock", "clockWithText"]) {
            await remote[name].showText("9:05")
            await served.expectLit(name, [0, 0x6f, 0x3f, 0x6d])
            await eventually(() => assert.equal(colonOf(name), true))
            await remote[name].showNumber(905)
            await eventually(() => assert.equal(colonOf(name), false))
        }
        await remote.onePoint.showNumber(10.35)
        await served.expectLit("onePoint", [0x06, 0xbf, 0x4f, 0x6d])
    })

    test("connects to one name over and over without filling the heap", async () => {
        for (let i = 0; i < 60; i++) await client.connect("tsm5052")
        await (await client.connect("tsm5052")).showNumber(60)
        await served.expectText("tsm5052", "60")
    })

    test("scrolls text on a part without a character screen", async () => {
        await remote.tsm5052.showText("123")
        await served.expectLit("tsm5052", [0x5b, 0x4f])
        await remote.tsm5052.clear()
    })

    test("writes to no other display while its own is away, and shows everything again when that is back", async () => {
        // So fast that a packet is always waiting its turn when the display goes.
        await remote.clock.showText("1717171717", { scrollMs: 20 })
        await remote.tsm5052.showText("1717171717", { scrollMs: 20 })
        await remote.sign.showText("Back")
        await served.stop()
        await eventually(async () =>
            assert.match(
                await remote.meter.linkError(),
                /meter is not on the bus/,
            ),
        )
        await remote.meter.showNumber(2.5)

        const written: string[] = []
        client.bus.on(PACKET_PROCESS, (packet: Packet) => {
            if (packet.isRegisterSet) written.push(packet.deviceIdentifier)
        })
        const impostors = await simulate("test/remote/impostors.devs.ts", {
            hub,
        })
        const { deviceId } = (await impostors.service("clock2")).device
        await client.connect("other3")

        const back = await simulate("test/remote/parts.devs.ts", { hub })
        await back.expectLit("meter", [0, 0xdb, 0x6d])
        await back.expectLit("sign", codes("Back    "))
        await back.expectLit("clock", [0x07, 0x06, 0x07, 0x06])
        assert.deepEqual(
            looks(back.rig, "sign")[1],
            looks(twins.rig, "sign")[1],
        )
        assert.equal(await remote.meter.linkError(), "undefined")
        assert.ok(
            written.length > 0 && !written.includes(deviceId),
            "an impostor was written to",
        )
    })
})

test("a display that is not ours is found on a crowded bus, past one that never answers", async () => {
    const client = await startClient(new Hub())
    const servers = Array.from({ length: 30 }, (_, index) => {
        const server = new JDServiceServer(SRV_SEVEN_SEGMENT_DISPLAY, {
            instanceName: `gauge${index}`,
        })
        server.addRegister(SevenSegmentDisplayReg.DigitCount, [3])
        server.addRegister(SevenSegmentDisplayReg.DecimalPoint, [true])
        server.addRegister(SevenSegmentDisplayReg.Digits, [new Uint8Array()])
        return server
    })
    servers[0].handlePacket = () => true
    client.bus.addServiceProvider(new JDServerServiceProvider("test", servers))
    await (await client.connect("gauge29")).showNumber(3.14159)
    const shown = () =>
        servers.map(server =>
            server.register(SevenSegmentDisplayReg.Digits).data.join(),
        )
    await eventually(() =>
        assert.deepEqual(shown(), [...Array(29).fill(""), "207,6,102"]),
    )
})
