import assert from "node:assert/strict"
import { test } from "node:test"
import { Recording, type Outcome } from "../../tools/rig/recording"
import { Rig } from "../../tools/rig/rig"
import { formatVcd } from "../../tools/rig/vcd"
import { drawDisplay } from "../../tools/views/terminal/drawing"
import {
    picoWiring,
    readyDisplays,
} from "../../tools/targets/emulator/ready-wiring"
import { HDSP, writeHdsp } from "./hdsp-cycle"

test("a broken rule is listed with its part", () => {
    const rig = new Rig("emulated", readyDisplays())
    const clock = picoWiring().M5450_CLOCK
    rig.drive(clock, 1, 10)
    rig.drive(clock, 0, 10.5)
    assert.deepEqual(
        rig.violations(),
        ["TSM5052", "LTM-8522G", "M5481"].map(
            part => `${part}: clock-high: 500 ns, needs 950 ns`,
        ),
    )
})

test("flash, blink and brightness come from the HDSP's own registers", () => {
    const rig = new Rig("nominal", HDSP)
    const write = writeHdsp(rig)
    const picture = () => {
        const matrix = rig.picture("hdsp253x")
        assert.equal(matrix.kind, "matrix")
        return matrix
    }
    write(0x18, 0x7f)
    write(0x19, 0x7f)
    write(0x01, 1, true)
    assert.ok(!picture().flashing.includes(true))

    write(0x10, 0x08 | 3)
    assert.deepEqual(picture().flashing.slice(0, 3), [false, true, false])
    assert.equal(picture().brightness, 0.4)
    const top = (flashDark: boolean) =>
        drawDisplay(rig.views()[0], { flashDark })[1].trimEnd()
    assert.deepEqual([top(false), top(true)], ["▀▄▀▄▀ ▀▄▀▄▀", "▀▄▀▄▀"])

    write(0x10, 0x10)
    assert.ok(!picture().flashing.includes(false))
    assert.deepEqual(rig.violations(), [])
})

test("a recording waits for rest, and a stalled computer does not count as rest", async () => {
    const rig = new Rig("nominal", HDSP)
    const write = writeHdsp(rig)
    let outcome: Outcome | undefined
    void new Recording(rig, rig.display("hdsp253x"))
        .untilRest()
        .then(result => (outcome = result))
    const pass = async (...timesMs: number[]) => {
        for (const ms of timesMs) rig.advance(ms * 1000)
        await null
    }
    write(0x18, 0x41)
    await pass(20, 5000)
    assert.equal(outcome, undefined)
    await pass(5020, 5040, 5060)
    assert.equal(outcome!.active, true)
    assert.equal(rig.displays[0].modules[0].listenerCount("edge"), 0)
})

test("a waveform names its time base, keeps close edges apart and cuts long pauses", () => {
    const vcd = formatVcd({
        scope: "part",
        timeBase: "emulated",
        signals: [{ name: "line", initial: undefined }],
        edges: [
            { signal: 0, level: 1, timeUs: 9e9 },
            { signal: 0, level: 0, timeUs: 9e9 + 0.2 },
            { signal: 0, level: 1, timeUs: 10e9 },
        ],
    })
    assert.match(vcd, /^\$comment Times are emulated/)
    assert.equal(
        vcd.slice(vcd.indexOf("#0")).replaceAll("\n", " "),
        "#0 $dumpvars zA $end #1000 1A #1001 0A #21000 1A #25000 ",
    )
})
