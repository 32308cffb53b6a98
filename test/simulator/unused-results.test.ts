import assert from "node:assert/strict"
import { test } from "node:test"
import { simulate } from "../support/simulator"

test("a server on pins gets a stand-in though the program drops its role, and serves a plain role", async () => {
    const { simulator, logged, messages } = await simulate(
        "test/simulator/unused-results.devs.ts",
        { peripherals: true },
    )
    await logged(/plain bound: true/)
    await simulator.work({ name: "button_0" })
    await logged(/plain down/)
    await simulator.work({ name: "button" })
    await logged(/named down/)
    assert.deepEqual(messages().slice(-3), [
        "plain bound: true",
        "plain down",
        "named down",
    ])
    const listed = simulator
        .snapshot()
        .peripherals!.map(({ name, what }) => `${name}: ${what}`)
    assert.deepEqual(listed.sort(), [
        "button: Button on GP7",
        "button_0: Button on GP6",
        "pump: Relay on GP8",
    ])
})
