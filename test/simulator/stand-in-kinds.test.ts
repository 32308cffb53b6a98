import assert from "node:assert/strict"
import { after, test } from "node:test"
import { bridgedBus } from "../../tools/bus/bus"
import { serviceSpecifications } from "../../tools/jacdac"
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
})

test("a program's options set a stand-in up", () => {
    const [relay] = controlsOf("relay", { initalActive: 1 })
    assert.equal(relay.read().state, "closed")
    const [sensor] = controlsOf("temperature", { min: -10, max: 85 })
    assert.deepEqual(sensor.read().range, { min: -10, max: 85, step: 0.1 })
})
