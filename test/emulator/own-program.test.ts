import assert from "node:assert/strict"
import { test } from "node:test"
import { Hub } from "../../tools/bus/hub"
import { startEmulator } from "../../tools/targets/emulator/emulator"
import { loadFirmware } from "../../tools/targets/emulator/firmware"
import { readInputs } from "../../tools/targets/emulator/inputs"
import { Soak, stillLimits } from "../../tools/targets/emulator/soak"
import { survey } from "../../tools/targets/simulator/survey"
import { eventually } from "../support/wait"
import { NEEDS_INPUTS } from "./support"

const PROGRAM = "test/emulator/own-program.devs.ts"
const load = (program = PROGRAM) =>
    loadFirmware(readInputs(), program, { usbHost: true, surveySeconds: 10 })

test("a run on the bench finds a program's pins, its pace and its crash", async () => {
    const { wirings, stillness, crash } = await survey(PROGRAM, 10)
    assert.deepEqual(
        wirings.map(wiring => ("link" in wiring ? wiring.link : wiring.part)),
        ["ltm8522", "serial", "tm1652", "sc16is750", "tm1652"],
    )
    assert.deepEqual(wirings[0], { ...wirings[0], data: 27, clock: 10 })
    const limits = stillLimits(stillness)
    assert.deepEqual([...limits.keys()], ["counter"])
    assert.equal(Math.floor(limits.get("counter")! / 1e5), 32)
    assert.match(crash.join("\n"), /own-program\.devs\.ts:\d+/)
})

test(
    "the emulator has the models on those pins and links, and shows its output",
    NEEDS_INPUTS,
    async t => {
        const emulator = startEmulator(new Hub().join(), await load())
        t.after(() => emulator.stop())
        const output = () =>
            emulator
                .snapshot()
                .console.map(({ text }) => text)
                .join("\n")
        await eventually(
            () =>
                assert.match(
                    output(),
                    /at main \(test.emulator.own-program\.devs\.ts:\d+\)/,
                ),
            120_000,
        )
        assert.match(output(), /never calls keepAwake/)
        const { displays, violations } = emulator.snapshot()
        assert.deepEqual(
            displays.map(({ picture }) => picture.lit),
            [
                [0x50, 0x1c, 0x54],
                [0x66, 0x5b],
                [0, 0x06, 0x3f],
            ],
        )
        assert.deepEqual(violations, [])
    },
)

test("a soak fails when the program stops", NEEDS_INPUTS, async () => {
    const { board } = await load("test/emulator/crashing.devs.ts")
    assert.throws(
        () => new Soak(board, new Map()).runUntil(12),
        /the program stopped/,
    )
})
