import assert from "node:assert/strict"
import { test } from "node:test"
import { addSensor, parseSensor } from "../../tools/bus/simulated-sensor"
import { benchFor } from "../support/bench"
import { simulate } from "../support/simulator"

// In real time, since only a sensor on the hub can come and go.
test("the thermometer shows dashes, a sensor's reading, and dashes again when that has gone", async () => {
    const { bus, rig, expectText } = await simulate("examples/thermometer.ts")
    await expectText("thermometer", "---°")
    addSensor(bus, parseSensor("temperature=23.4375"))
    await expectText("thermometer", "23.4°")
    bus.clearServiceProviders()
    await expectText("thermometer", "---°")
    assert.deepEqual(rig.violations(), [])
})

test("--simulate refuses what it cannot simulate", () => {
    assert.throws(() => parseSensor("weather"), /No Jacdac service "weather"/)
    assert.throws(() => parseSensor("temperature=warm"), /is no number/)
    assert.throws(() => parseSensor("accelerometer=1"), /is not one number/)
})

test("the clock's colon blinks while its digits stand still, and a stored time serves one start", async () => {
    const second = 24 * 3600 - 3
    const bench = await benchFor("examples/clock.ts", { settings: { second } })
    const texts = await bench.watch("clock", 5000)
    assert.ok(texts.length >= 10, `${texts}`)
    assert.deepEqual(
        new Set(texts),
        new Set(["23:59", "2359", " 0:00", " 000"]),
    )
    await bench.reboot()
    assert.deepEqual(
        new Set(await bench.watch("clock", 1000)),
        new Set(["12:34", "1234"]),
    )
    assert.deepEqual(bench.violations, [])
})

test("the sign's label stays while one message follows the other", async () => {
    const bench = await benchFor("examples/sign.ts")
    const texts = await bench.watch("sign", 10_000)
    assert.ok(texts.includes("42→Züric"), texts.join("|"))
    assert.ok(
        texts.indexOf("42→in 5 ") > texts.indexOf("42→Züric"),
        texts.join("|"),
    )
    assert.deepEqual(
        texts.filter(text => !text.startsWith("42→")),
        [],
    )
    assert.deepEqual(bench.violations, [])
})

test("the counter carries from one part into the other", async () => {
    const bench = await benchFor("examples/counter.ts")
    const [left, right, counter] = await Promise.all(
        ["left", "right", "counter"].map(name => bench.watch(name, 2000)),
    )
    assert.deepEqual(left, ["   ", "  1"])
    assert.deepEqual(right.slice(-3), ["999", "000", "001"])
    assert.deepEqual(counter.slice(-3), ["   999", "  1000", "  1001"])
    assert.deepEqual(bench.violations, [])
})
