import assert from "node:assert/strict"
import { test } from "node:test"
import { TOPIC } from "../../src/simulator/protocol"
import { Rig } from "../../tools/rig/rig"
import { ProbeReader } from "../../tools/targets/simulator/probe-reader"
import { startSimulator } from "../../tools/targets/simulator/simulator"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"

test("a burst of 1,000 frames reaches the model whole and in order", async () => {
    const { rig, messages } = await simulate("test/commands/burst.devs.ts")
    const model = rig.models.ltm8522
    const misplaced: number[] = []
    const sdaTimes: number[] = []
    rig.on("edge", (line, _, timeUs) => {
        if (line === "sda") sdaTimes.push(timeUs)
        // The first latch ends the half frame that the model starts with.
        const frame = model.latchCount - 1
        if (frame > 0 && Buffer.from(model.lit()).readUIntLE(0, 3) !== frame)
            misplaced.push(frame)
    })
    await eventually(() => assert.equal(sdaTimes.length, 3), 30_000)

    assert.equal(model.latchCount, 1001)
    assert.deepEqual(misplaced, [])
    assert.deepEqual(model.violations, [])
    assert.ok(!rig.violations().join().includes("lost"))
    // Sixteen samples at the 306,372 Hz that an RP2040 makes of 307,200.
    assert.equal((sdaTimes[2] - sdaTimes[1]).toFixed(1), "52.2")
    await eventually(() => assert.ok(messages().includes("burst sent")))
})

test("a gap in the probes' messages is reported", () => {
    const rig = new Rig("nominal")
    const reader = new ProbeReader(rig)
    const receive = (serial: number) => {
        const header = Buffer.alloc(16).fill(0xff, 2, 3)
        const body = Buffer.from(
            `${TOPIC}\0${String.fromCharCode(serial)}\0\0\0`,
        )
        reader.receive(Buffer.concat([header, body]))
    }
    for (const serial of [0, 1, 0, 1]) receive(serial)
    assert.deepEqual(rig.violations(), [])
    receive(3)
    assert.deepEqual(rig.violations(), ["simulator: pin activity was lost"])
})

test("a VM that cannot start fails the session with its own words", async () => {
    await assert.rejects(
        startSimulator("test/commands/absent.devs.ts"),
        /simulator stopped[^]*ENOENT.*absent\.devs\.ts/,
    )
})
