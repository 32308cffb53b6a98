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
    assert.equal(bus.services({ serviceClass: SRV_RELAY }).length, 2 + 14)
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
