import assert from "node:assert/strict"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { test } from "node:test"
import { loadBoard } from "../../tools/boards/board"
import { fakeRuntime, flashAfter } from "../boards/images"
import { benchFor } from "../support/bench"
import { runHere } from "../support/in-process"

const TIMER = "examples/timer.ts"

test("the timer is set, started, paused, run down and silenced", async () => {
    const bench = await benchFor(TIMER)
    const seen = async (name: string, ms: number) =>
        [...new Set(await bench.watch(name, ms))].sort()

    assert.deepEqual(await seen("timer", 1000), [" 1:00"])
    await bench.input("knob", 3)
    assert.deepEqual(await seen("timer", 1000), [" 1:30"])
    await bench.input("button")
    assert.deepEqual(await seen("buzzer", 10_000), [0])
    await bench.input("button")
    assert.deepEqual(await seen("timer", 2000), [" 1:20"])
    await bench.input("button")
    await bench.input("knob", -6)
    assert.deepEqual(await seen("timer", 1000), [" 000", " 0:00"])
    assert.deepEqual(await seen("buzzer", 1000), [0, 2000])
    await bench.input("button")
    await bench.advance(300)
    assert.deepEqual(await seen("timer", 1000), [" 1:30"])
    assert.deepEqual(await seen("buzzer", 2000), [0])
    assert.deepEqual(bench.violations, [])
})

test("it bundles for a Pico, with its servers", async t => {
    const folder = mkdtempSync(join(tmpdir(), "timer-"))
    t.after(() => rmSync(folder, { recursive: true }))
    const [runtime, out] = ["in.uf2", "out.uf2"].map(name => join(folder, name))
    writeFileSync(runtime, fakeRuntime(loadBoard("pico")))
    const options = ["--runtime", runtime, "--out", out]
    const { status, stderr } = await runHere(
        "bundle",
        "pico",
        TIMER,
        ...options,
    )
    assert.equal(status, 0, stderr)
    assert.doesNotMatch(stderr, /Warning/)
    assert.ok(flashAfter(readFileSync(out)).includes("rotaryEncoder"))
})
