import assert from "node:assert/strict"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { test } from "node:test"
import { loadBoard } from "../../tools/boards/board"
import { fakeRuntime, flashAfter } from "../boards/images"
import { runHere } from "../support/in-process"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"

const TIMER = "examples/timer.ts"
const DIGITS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f]

test("the timer is set, started, run down and silenced on the bench", async () => {
    const { simulator, rig } = await simulate(TIMER, { peripherals: true })
    const shown = () =>
        rig
            .picture("timer")
            .lit.map(byte => (byte ? DIGITS.indexOf(byte) : ""))
            .join("")
    const expectShown = (digits: RegExp) =>
        eventually(() => assert.match(shown(), digits))
    const expectBuzzer = (state: RegExp) =>
        eventually(async () =>
            assert.match(
                (await simulator.work({ name: "buzzer" })).state,
                state,
            ),
        )

    await expectShown(/^100$/)
    await simulator.work({ name: "knob", steps: 3 })
    await expectShown(/^130$/)
    await simulator.work({ name: "button" })
    await expectShown(/^12\d$/)
    await expectBuzzer(/^silent$/)
    await simulator.work({ name: "knob", steps: -9 })
    await expectShown(/^000$/)
    await expectBuzzer(/^2000 Hz$/)
    await simulator.work({ name: "button" })
    await expectShown(/^130$/)
    await expectBuzzer(/^silent/)
    assert.deepEqual(rig.violations(), [])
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
