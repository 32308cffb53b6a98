import assert from "node:assert/strict"
import { test } from "node:test"
import { takeSnapshot } from "../../tools/bench/attach"
import { launch, start } from "../support/command"
import { eventually } from "../support/wait"

const REMOTE = ["examples/remote.ts", "--join"]

test("the remote control joins a bench, writes to the displays of its names, and ends with it", async t => {
    const bench = await start()
    t.after(() => bench.stop())
    const remote = launch("start", ...REMOTE)
    t.after(() => remote.stop())
    await remote.waitFor(/Connected/)
    for (const expected of [
        [[0, 0, 0, 0x06], [...Buffer.from("Ready?  ")]],
        [[0, 0, 0, 0], [...Buffer.from("  Go!   ")]],
    ])
        await eventually(async () => {
            const { displays, violations } = await takeSnapshot()
            assert.deepEqual(
                displays.slice(3).map(({ picture }) => picture.lit),
                expected,
            )
            assert.deepEqual(violations, [])
        })
    assert.doesNotMatch(remote.stdout + bench.stdout, /CRC/)
    await bench.stop()
    assert.equal(await remote.ended, 1)
    assert.match(remote.stderr, /The bench has stopped/)
})

test("--join without a bench says so", async () => {
    const remote = launch("start", ...REMOTE)
    assert.equal(await remote.ended, 1)
    assert.match(remote.stderr, /No bench is running/)
})
