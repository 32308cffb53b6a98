import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, before, describe, test } from "node:test"
import { Recording } from "../../tools/rig/recording"
import { formatVcd, type Edge, type Level } from "../../tools/rig/vcd"
import { survey } from "../../tools/targets/simulator/survey"
import { outsideTool } from "../support/outside-tools"
import { onMadeUpTime } from "./made-up"

const EXAMPLE = "examples/max7219.ts"
const PINS = [2, 3, 4]
const sigrok = outsideTool("sigrok-cli")
const folder = mkdtempSync(join(tmpdir(), "max7219-"))
after(() => rmSync(folder, { recursive: true }))

const { simulator, rig, start, advance } = onMadeUpTime(EXAMPLE)
const edges: Edge[] = []
rig.on("edge", (net, level, timeUs) => {
    if (PINS.includes(net))
        edges.push({ signal: PINS.indexOf(net), level: level as Level, timeUs })
})
before(start)

async function countTo(count: number): Promise<void> {
    for (let steps = 0; Number(rig.picture("counter").text) < count; steps++) {
        assert.ok(steps < 100, "it does not count")
        await advance(100)
    }
}

function decode(vcd: string): string[] {
    const file = join(folder, "pins.vcd")
    writeFileSync(file, vcd)
    const decoders = "spi:mosi=GP2:clk=GP3:cs=GP4,max7219"
    const { stdout } = spawnSync(
        sigrok.path,
        ["-I", "vcd", "-i", file, "-P", decoders, "-A", "max7219"],
        { encoding: "utf8" },
    )
    return stdout.trim().replaceAll("max7219-1: ", "").split("\n")
}

/** The chip's bytes for eight digits from the left. */
const digits = (bytes: string) =>
    bytes.split(" ").map((byte, at) => `Digit ${8 - at}: ${byte}`)

test("the MAX7219 example counts, and none of its pins is an input or output", async () => {
    await countTo(11)
    assert.equal(rig.picture("counter").text, "      11")
    assert.deepEqual(simulator.snapshot().peripherals, [])
    assert.deepEqual(rig.violations(), [])
})

describe("sigrok's max7219 decoder", { skip: sigrok.skip }, () => {
    test("finds the digits written before the chip is woken, and no fault", () => {
        const signals = PINS.map(pin => ({
            name: `GP${pin}`,
            initial: undefined,
        }))
        const decoded = decode(
            formatVcd({ scope: "pico", timeBase: "nominal", signals, edges }),
        )
        assert.deepEqual(decoded.slice(0, 13), [
            ...digits("00 00 00 00 00 00 00 00"),
            "Intensity: max",
            "Decode: 0b00000000",
            "Scan limit: 8",
            "Display test: off",
            "Shutdown: off",
        ])
        // 0 to 9, as the chip has them: A is bit 6 and G bit 0.
        const last = decoded
            .filter(row => row.startsWith("Digit 1:"))
            .map(row => row.slice(-2))
        assert.equal(
            [...new Set(last)].join(" "),
            "00 7E 30 6D 79 33 5B 5F 70 7F 7B",
        )
        assert.deepEqual(
            decoded.filter(row => /write|Unknown/.test(row)),
            [],
        )
        assert.ok(decoded.filter(row => row === "Shutdown: off").length > 2)
    })

    test("reads the waveform that the bench records of it", async () => {
        const recording = new Recording(rig, rig.display("counter"))
        await countTo(12)
        const outcome = recording.untilRest()
        await advance(200)
        const decoded = decode((await outcome).vcd).filter(row =>
            row.startsWith("Digit"),
        )
        assert.deepEqual(decoded.slice(-8), digits("00 00 00 00 00 00 30 6D"))
    })
})

test("the emulator is not given a display that no pin shows", async () => {
    const { wirings, unmodelled } = await survey(EXAMPLE, 1)
    assert.deepEqual([wirings, unmodelled], [[], ["counter"]])
})
