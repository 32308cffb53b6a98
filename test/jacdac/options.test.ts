import assert from "node:assert/strict"
import { test } from "node:test"
import {
    EVENT,
    JDServerServiceProvider,
    JDServiceServer,
    LightBulbReg,
    SerialCmd,
    SerialReg,
    SRV_LIGHT_BULB,
    SRV_RELAY,
    SRV_SERIAL,
    SRV_SEVEN_SEGMENT_DISPLAY,
    SystemEvent,
    type Packet,
} from "../../tools/jacdac"
import { TM1652Model, VirtualClock, VirtualUart } from "../../src/virtual"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { get, named, set, setNumber, setRaw } from "./registers"

const { bus, service, expectLit, rig } = await simulate(
    "test/jacdac/options.devs.ts",
    { standIns: false },
)
const PI = [0xcf, 0x06, 0x66]

/** A Serial server at its defaults, with a freshly powered TM1652 on its line. */
class SerialPort extends JDServiceServer {
    readonly chip = new TM1652Model()
    readonly faults: string[] = []

    constructor() {
        super(SRV_SERIAL)
        const settings = [
            this.addRegister(SerialReg.Connected, [0]),
            this.addRegister(SerialReg.BaudRate, [115200]),
            this.addRegister(SerialReg.DataBits, [7]),
            this.addRegister(SerialReg.ParityMode, [0]),
            this.addRegister(SerialReg.StopBits, [2]),
        ]
        const line = new VirtualUart(this.chip, new VirtualClock(() => 0))
        this.addCommand(SerialCmd.Send, (packet: Packet) => {
            const [connected, ...format] = settings.map(
                register => register.values()[0],
            )
            if (connected && format.join() === "19200,8,2,1")
                void line.sendFrame(Buffer.from(packet.data))
            else this.faults.push(`a frame at ${format}`)
        })
    }
}

function plugIn<T extends JDServiceServer>(server: T) {
    const provider = new JDServerServiceProvider("test", [server])
    bus.addServiceProvider(provider)
    return {
        server,
        provider,
        unplug: () => bus.removeServiceProvider(provider),
    }
}

test("spare outputs are relays that leave the digits alone", async () => {
    const model = rig.model("meter")
    const [first, last] = [
        await named(bus, SRV_RELAY, "meter_relay4"),
        await named(bus, SRV_RELAY, "meter_relay13"),
    ]
    assert.ok(await get(last, "active"), "the program switched it on")
    await set(first, "active", true)
    await set(last, "active", false)
    await setRaw(first, "active", [])
    await eventually(() =>
        assert.ok(model.spareOutput(4) && !model.spareOutput(13)),
    )
    assert.ok(await get(first, "active"))
    assert.deepEqual(model.lit(), PI)
    await set(first, "active", false)
})

test("an M5481 without digits serves fourteen relays and no display", async () => {
    await set(await named(bus, SRV_RELAY, "driver_relay14"), "active", true)
    await eventually(() => assert.ok(rig.model("driver").driverOutput(14)))
    assert.equal(bus.services({ serviceClass: SRV_RELAY }).length, 2 + 14 + 1)
    assert.deepEqual(rig.violations(), [])
})

test("a dimmer follows the brightness once it is bound, and never starves a relay", async () => {
    const meter = await service("meter")
    await set(meter, "brightness", 0.25)
    await setNumber(meter, 1)
    await expectLit("meter", [0, 0, 0x06])

    const bulb = new JDServiceServer(SRV_LIGHT_BULB)
    const level = bulb.addRegister<[number]>(LightBulbReg.Brightness, [0])
    const expectLevel = (wanted: number) =>
        eventually(() =>
            assert.ok(
                Math.abs(level.values()[0] - wanted) < 0.001,
                `${level.values()}`,
            ),
        )
    const { unplug } = plugIn(bulb)
    await expectLevel(0.25)
    await set(meter, "brightness", 0)
    await expectLevel(0)
    await set(await named(bus, SRV_RELAY, "meter_relay4"), "active", true)
    await expectLevel(1)
    await expectLit("meter", [0, 0, 0])
    unplug()
})

test("jacdacUart sets up each Serial server that comes, and reports when there is none", async () => {
    const time = await service("time")
    const events: number[][] = []
    time.event(SystemEvent.StatusCodeChanged).on(EVENT, event =>
        events.push([...event.data]),
    )
    const expectStatus = (status: number[]) =>
        eventually(
            async () =>
                assert.deepEqual(await get(time, "status_code"), status),
            20_000,
        )
    const expectShown = (port: SerialPort, lit: number[]) =>
        eventually(() => assert.deepEqual(port.chip.lit(), lit), 20_000)
    await expectStatus([1, 1])

    const first = plugIn(new SerialPort())
    await expectShown(first.server, [0x06, 0xdb, 0x4f, 0x66])
    await expectStatus([0, 0])
    assert.ok(await get(time, "double_dots"))
    await set(time, "double_dots", false)
    await expectShown(first.server, [0x06, 0x5b, 0x4f, 0x66])

    // This write is lost, since the role stays bound for a while.
    first.unplug()
    await setNumber(time, 77)
    await expectStatus([1, 1])

    const second = plugIn(new SerialPort())
    await expectShown(second.server, [0, 0, 0x07, 0x07])
    await expectStatus([0, 0])
    for (const { server } of [first, second]) {
        assert.deepEqual(server.faults, [])
        assert.deepEqual(server.chip.violations, [])
    }
    await eventually(() =>
        assert.deepEqual(events, [
            [0, 0, 0, 0],
            [1, 0, 1, 0],
            [0, 0, 0, 0],
        ]),
    )
    second.unplug()
})

test("a message longer than a packet reads back cut between characters", async () => {
    assert.equal(
        await get(await service("long"), "message"),
        "x" + "é".repeat(117),
    )
})

test("a module with one point and a colon tells clients of both", async () => {
    const [digits, screen] = [
        await service("icons"),
        await service("icons_text"),
    ]
    assert.notEqual(await get(digits, "decimal_point"), 0)
    assert.equal(await get(digits, "client_variant"), "points=2&colonAfter=2")
    assert.equal(await get(screen, "message"), "10.35")
    await set(digits, "digits", [0x06, 0x5b, 0x4f, 0xe6])
    await set(digits, "double_dots", true)
    assert.equal(await get(screen, "message"), "12:34")
})

test("a TM1652's spare output is a relay", async () => {
    const relay = await named(bus, SRV_RELAY, "icons_relay33")
    await set(relay, "active", true)
    await set(await service("icons_text"), "message", "8888")
    await expectLit("icons", [0x7f, 0x7f, 0x7f, 0x7f])
    assert.equal((rig.model("icons") as TM1652Model).ram()[4], 1)
    assert.notEqual(await get(relay, "active"), 0)
})

test("a joined line is served under its name, and reads back its members", async () => {
    const total = await named(bus, SRV_SEVEN_SEGMENT_DISPLAY, "total")
    assert.equal(await get(total, "digit_count"), 7)
    await setNumber(total, 1234567)
    await expectLit("icons", [0x06, 0x5b, 0x4f, 0x66])
    await expectLit("units", [0x6d, 0x7d, 0x07])
    await set(await service("units"), "digits", [4, 5, 6])
    await expectLit("units", [4, 5, 6])
    await set(await service("units"), "digits", [1, 2, 3])
    await eventually(async () =>
        assert.deepEqual(
            await get(total, "digits"),
            [0x06, 0x5b, 0x4f, 0x66, 1, 2, 3],
        ),
    )
})
