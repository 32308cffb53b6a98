import assert from "node:assert/strict"
import { after, test } from "node:test"
import { bridgedBus } from "../../tools/bus/bus"
import { serviceSpecifications, SRV_SERVO, SystemReg } from "../../tools/jacdac"
import type { Config } from "../../tools/boards/hardware"
import { rolesOfServers } from "../../tools/targets/simulator/peripherals/role"
import {
    buildServer,
    mayStandIn,
} from "../../tools/targets/simulator/peripherals/servers"
import { StandIn } from "../../tools/targets/simulator/peripherals/stand-in"

const { bus } = bridgedBus(() => {})
after(() => bus.stop())

function controlsOf(name: string, config = {}) {
    const spec = serviceSpecifications().find(spec => spec.camelName === name)!
    const { classIdentifier } = spec
    const server =
        mayStandIn(classIdentifier) && buildServer(classIdentifier, config)
    if (!server) return []
    const standIn = new StandIn(bus, server, assert.fail)
    standIn.plugIn(name)
    standIn.unplug()
    return standIn.controls
}

test("every kind that has a stand-in can be drawn, and its sliders reach both ends", () => {
    let sliders = 0
    for (const { camelName } of serviceSpecifications())
        for (const { read, set } of controlsOf(camelName)) {
            const { range, state } = read()
            assert.doesNotMatch(state, /NaN|undefined/, camelName)
            if (!range) continue
            sliders++
            assert.ok(range.min < range.max && range.step > 0, camelName)
            for (const end of [range.min, range.max]) {
                set!(end)
                assert.equal(read().value, end, camelName)
            }
        }
    assert.ok(sliders > 30)
})

test("no display has one", () => {
    for (const name of ["sevenSegmentDisplay", "characterScreen", "dotMatrix"])
        assert.deepEqual(controlsOf(name), [])
})

test("a reading is shown as it was typed", () => {
    const [{ read, set }] = controlsOf("temperature")
    for (let tenths = -400; tenths <= 1200; tenths++) {
        set!(tenths / 10)
        assert.equal(read().state, `${tenths / 10} °C`)
    }
    set!(23.4375)
    assert.equal(read().state, "23.4375 °C")
})

test("an actuator tells its registers in words", () => {
    const server = buildServer(SRV_SERVO, {})!
    const [{ read }] = new StandIn(bus, server, assert.fail).controls
    server.register(SystemReg.Intensity).setValues([true])
    server.register(SystemReg.Value).setValues([90])
    assert.equal(read().state, "enabled, angle 90°")
    assert.equal(read().value, 90)
    server.register(SystemReg.Intensity).setValues([false])
    assert.equal(read().state, "not enabled, angle 90°")
})

test("a server on pins is the same one wherever it stands in the program", () => {
    const on = (pin: number) => ({ service: "switch", name: "switch", pin })
    const identities = (...configs: Config[]) =>
        rolesOfServers(
            configs.map(config => ({ kind: "Switch", name: "", config })),
        ).map(({ identity }) => identity)
    const [alone] = identities(on(8))
    const shuffled = Object.fromEntries(Object.entries(on(8)).reverse())
    const [above, moved, twin] = identities(on(7), shuffled, on(8))
    assert.equal(moved, alone)
    assert.equal(new Set([above, moved, twin]).size, 3)
})

test("a program's options set a stand-in up", () => {
    const relayWith = (config: object) =>
        controlsOf("relay", config)[0].read().state
    assert.equal(relayWith({ initialActive: 1 }), "closed")
    assert.equal(relayWith({ initalActive: 1 }), "open")
    const [sensor] = controlsOf("temperature", { min: -10, max: 85 })
    assert.deepEqual(sensor.read().range, { min: -10, max: 85, step: 0.1 })
})
