import assert from "node:assert/strict"
import { test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { connectClient } from "../../tools/bus/client"
import { addSensor, parseSensor } from "../../tools/bus/simulated-sensor"
import { Recording } from "../../tools/rig/recording"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"

const DEVICE = "test/simulator/device.devs.ts"
const AIR = "<b>air\x1b"
const { simulator, hub, rig, logged, messages, expectLit } = await simulate(
    DEVICE,
    { peripherals: true },
)
const peripherals = () => simulator.snapshot().peripherals!
const find = (name: string) => peripherals().find(one => one.name === name)
const expectState = (name: string, state?: string) =>
    eventually(() => assert.equal(find(name)?.state, state))
const set = (name: string, value: string) => simulator.work({ name, value })

test("servers on pins, plain roles and the program's own pins get stand-ins, but no display or dimmer", async () => {
    await expectState(AIR, "21.5 °C")
    await logged(/^20 clicks a turn/)
    await logged(/no stand-in for the role microphone/)
    assert.deepEqual(
        peripherals().map(({ name, kind, what }) => `${name} ${kind}: ${what}`),
        [
            "stop button: Button on GP6",
            "go button: Button on GP7",
            "switch_0 switch: Switch on GP8",
            "knob knob: Rotary encoder on GP9, GP10",
            "level slider: Potentiometer on GP26",
            "pad.x slider: Gamepad on GP17, GP28",
            "pad.y slider: Gamepad on GP17, GP28",
            "pad.A button: Gamepad on GP17, GP28",
            "buzzer buzzer: Buzzer on GP11",
            "relay relay: Relay on GP12",
            "lamp light: Light bulb on GP13",
            `${AIR} slider: Temperature`,
            "GP14 switch: Input pin",
            "GP15 light: Output pin",
            "GP27 slider: Analog pin",
        ],
    )
    assert.doesNotMatch(messages().join(), /screen bound: true|not found/)
    assert.equal(rig.picture("meter").brightness.toFixed(2), "0.50")
    assert.deepEqual(rig.violations(), [])
})

test("each press of a button reaches its own role, however quick", async () => {
    const name = "stop"
    await Promise.all([simulator.work({ name }), simulator.work({ name })])
    await Promise.all([set(name, "down"), set(name, "up")])
    await eventually(() =>
        assert.equal(
            messages()
                .filter(line => /^stop (down|up)/.test(line))
                .join(),
            Array(3).fill("stop down,stop up").join(),
        ),
    )
    assert.equal(find("buzzer")!.state, "silent")
    await set(name, "1")
    await logged(/stop held/)
    await set(name, "0")
    await simulator.work({ name: "pad.A" })
    await logged(/^pad 16$/)
})

test("the program's outputs follow its inputs", async () => {
    await set("go", "1")
    await expectState("buzzer", "440 Hz")
    await set("go", "0")
    await set("switch_0", "on")
    await expectState("relay", "closed")
    await set("level", "0.25")
    await expectState("lamp", "25%")
    await simulator.work({ name: "level", steps: 500 })
    await expectState("lamp", "on")
    await set("knob", "-2")
    await simulator.work({ name: "knob", steps: 9 })
    await expectLit("meter", [0, 0, 0x07])
    await expectState("buzzer", "silent, after 1 tone")
})

test("an input pin reads as its pull until it is set", async () => {
    await logged(/^door 1, analog 0$/)
    await expectState("GP15", "high")
    await set("GP27", "0.75")
    await set("GP14", "low")
    await logged(/^door 0, analog 0.75/)
    await expectState("GP15", "low")
})

test("a value that an input cannot take is refused, and changes nothing", async () => {
    const before = peripherals()
    for (const [name, value, why] of [
        ["stop", "2", /takes 1 or 0/],
        ["knob", "1.5", /whole number/],
        ["knob", "1e10", /whole number/],
        ["level", "1.1", /from 0 to 1\./],
        ["level", "", /from 0 to 1\./],
        [AIR, "0x10", /from -40 to 120\./],
        ["relay", "1", /is an output/],
        ["constructor", "1", /no input/],
    ] as const)
        await assert.rejects(set(name, value), why)
    assert.deepEqual(peripherals(), before)
})

test("a stand-in gives way to a real service, and is back as it was when that has gone", async t => {
    await set(AIR, "30.5")
    await logged(/^air 30.5/)
    const { bus, close } = connectClient(hub.join())
    t.after(close)
    addSensor(bus, parseSensor("temperature=-7"))
    addSensor(bus, parseSensor("potentiometer=0.75"))
    await logged(/^air -7/)
    await expectState("lamp", "75%")
    assert.deepEqual([find(AIR), find("level")], [undefined, undefined])

    bus.clearServiceProviders()
    await expectState(AIR, "30.5 °C")
    await expectState("lamp", "on")
    await eventually(() => assert.match(messages().at(-1)!, /^air 30.5/))
})

test("a display that refreshes changes no snapshot, and still comes to rest", async () => {
    const before = structuredClone(simulator.snapshot())
    let edges = 0
    rig.on("edge", () => edges++)
    while (edges < 300) {
        await delay(10)
        assert.deepEqual(simulator.snapshot(), before)
    }
    const { picture } = await new Recording(
        rig,
        rig.display("meter"),
    ).untilRest()
    assert.deepEqual(picture, before.displays[0].picture)
})

test("inputs appear in the same order when the program starts before the bus has been heard", async t => {
    const now = performance.now()
    const stoppedClock = t.mock.method(performance, "now", () => now)
    const again = await simulate(DEVICE, { peripherals: true })
    const first = eventually(
        () => again.simulator.snapshot().peripherals![0].name,
    )
    await again.logged(/^door/)
    await delay(50)
    stoppedClock.mock.restore()
    assert.equal(await first, "stop")
})
