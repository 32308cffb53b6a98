import assert from "node:assert/strict"
import { test } from "node:test"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { get, setNumber } from "./registers"

test("tight loops of showNumber neither panic the VM nor starve Jacdac", async () => {
    const { service, expectLit, messages } = await simulate(
        "test/jacdac/tight-loop.devs.ts",
    )
    await eventually(
        () =>
            assert.equal(
                messages().filter(line => line.startsWith("looped")).length,
                2,
            ),
        30_000,
    )
    const counter = await service("counter")
    const first = await get(counter, "digits")
    await eventually(async () =>
        assert.notDeepEqual(await get(counter, "digits"), first),
    )
    await setNumber(await service("idle"), 42)
    await expectLit("idle", [0x66, 0x5b])
    assert.deepEqual(
        messages().filter(line => /exception|panic/i.test(line)),
        [],
    )
})
