import assert from "node:assert/strict"
import { test } from "node:test"
import { addSensor, parseSensor } from "../../tools/bus/simulated-sensor"
import { ControlCmd } from "../../tools/jacdac"
import { storeSetting } from "../support/settings"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"

const DASHES = [0x40, 0x40, 0x40, 0x63]

test("the thermometer shows dashes, a sensor's reading, and dashes again when that has gone", async () => {
    const { bus, rig, expectLit } = await simulate("examples/thermometer.ts")
    await expectLit("thermometer", DASHES)
    addSensor(bus, parseSensor("temperature=23.4375"))
    await expectLit("thermometer", [0x5b, 0xcf, 0x66, 0x63])
    bus.clearServiceProviders()
    await expectLit("thermometer", DASHES)
    assert.deepEqual(rig.violations(), [])
})

test("--simulate refuses what it cannot simulate", () => {
    assert.throws(() => parseSensor("weather"), /No Jacdac service "weather"/)
    assert.throws(() => parseSensor("temperature=warm"), /is no number/)
    assert.throws(() => parseSensor("accelerometer=1"), /is not one number/)
})

test("the clock's colon blinks while its digits stand still, and a stored time serves one start", async () => {
    const { bus, rig, service, expectLit } = await simulate("examples/clock.ts")
    for (const on of [true, false, true, false])
        await eventually(() =>
            assert.deepEqual(rig.picture("clock").colons, [
                { after: 2, lit: [on, on] },
            ]),
        ).then(() =>
            assert.deepEqual(
                rig.picture("clock").lit,
                [0x06, 0x5b, 0x4f, 0x66],
            ),
        )
    assert.deepEqual(rig.violations(), [])

    const reset = async () =>
        (await service("clock")).device
            .service(0)
            .sendCmdAsync(ControlCmd.Reset)
    await storeSetting(bus, "second", `${(21 * 60 + 17) * 60}`)
    await reset()
    await expectLit("clock", [0x5b, 0x06, 0x06, 0x07])
    await reset()
    await expectLit("clock", [0x06, 0x5b, 0x4f, 0x66])
})

test("the sign's label stays while one message follows the other", async () => {
    const { rig } = await simulate("examples/sign.ts")
    const seen = new Set<string>()
    rig.on("time", () => seen.add(rig.picture("sign").text))
    await eventually(
        () => assert.ok(seen.has("42→in 5 "), [...seen].join("|")),
        30_000,
    )
    assert.ok(seen.has("42→Züric"), [...seen].join("|"))
    assert.deepEqual(
        [...seen].filter(text => !text.startsWith("42→")),
        [],
    )
    assert.deepEqual(rig.violations(), [])
})

test("the counter carries from one part into the other", async () => {
    const { rig } = await simulate("examples/counter.ts")
    const seen = new Set<string>()
    rig.on("time", () =>
        seen.add(
            ["left", "right", "counter"]
                .map(name => rig.picture(name).lit)
                .join(" "),
        ),
    )
    await eventually(() =>
        assert.ok(
            seen.has("0,0,6 63,63,63 0,0,6,63,63,63"),
            [...seen].join("|"),
        ),
    )
    assert.ok(
        seen.has("0,0,0 111,111,111 0,0,0,111,111,111"),
        [...seen].join("|"),
    )
    assert.deepEqual(rig.violations(), [])
})
