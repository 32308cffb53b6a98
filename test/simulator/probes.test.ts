import assert from "node:assert/strict"
import { test } from "node:test"
import { Hub } from "../../tools/bus/hub"
import { isFrame } from "../../tools/bus/frames"
import { simulate } from "../support/simulator"

test("a burst of 1,000 frames reaches the model whole and in order, and no other client", async () => {
    const hub = new Hub()
    const heard: Uint8Array[] = []
    hub.join().on("frame", frame => heard.push(frame))
    const { rig, logged, stop } = await simulate(
        "test/simulator/burst.devs.ts",
        { hub },
    )
    const model = rig.model("meter")
    const latched = new Set<number>()
    rig.on("edge", () => latched.add(Buffer.from(model.lit()).readUIntLE(0, 3)))
    await logged(/burst sent/, 30_000)

    assert.deepEqual(
        [...latched],
        Array.from({ length: 1001 }, (_, frame) => frame),
    )
    assert.deepEqual(rig.violations(), [])
    assert.ok(
        heard.length > 0 && heard.every(isFrame),
        "something else is on the bus",
    )
    // The program now hangs its VM, which can be stopped all the same.
    await stop()
})

test("a program that is not there is named", async () => {
    await assert.rejects(
        simulate("test/simulator/absent.devs.ts"),
        /absent\.devs/,
    )
})
