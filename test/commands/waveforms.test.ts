import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, before, describe, test } from "node:test"
import { start, type Command } from "../support/command"
import { showHere } from "../support/in-process"
import { outsideTool } from "../support/outside-tools"

const sigrok = outsideTool("sigrok-cli")
const folder = mkdtempSync(join(tmpdir(), "waveforms-"))
const file = join(folder, "pins.vcd")

let running: Command
before(async () => (running = await start()))
after(async () => {
    await running.stop()
    rmSync(folder, { recursive: true })
})

async function record(part: string, text: string) {
    const result = await showHere("--json", "--vcd", file, part, text)
    assert.equal(result.status, 0, result.stderr)
    return result
}

/** The annotations of one decoder. The exit status is no guide: "parallel" aborts as Python shuts down. */
function decode(decoder: string, classes: string): string[] {
    const name = decoder.split(":")[0]
    const { stdout } = spawnSync(
        sigrok.path,
        ["-I", "vcd", "-i", file, "-P", decoder, "-A", `${name}=${classes}`],
        { encoding: "utf8", cwd: folder },
    )
    return stdout
        .split("\n")
        .filter(Boolean)
        .map(line => line.replace(`${name}-1: `, ""))
}

const numbers = (hex: string[]) => hex.map(digits => parseInt(digits, 16))

test("the file is short, says that its times are nominal, and leaves --json alone", async () => {
    const { stdout, stderr } = await record("ltm8522", "3.14")
    assert.equal(
        stdout,
        '{"part":"ltm8522","lit":[207,6,102],"text":"3.14","brightness":1}\n',
    )
    assert.match(stderr, /Times are nominal/)
    const vcd = readFileSync(file, "utf8")
    assert.match(vcd, /^\$comment Times are nominal/)
    assert.ok(Number(/#(\d+)\n$/.exec(vcd)![1]) < 100_000)
})

test("a call that moves no pin says so", async () => {
    assert.doesNotMatch((await record("ltm8522", "")).stderr, /holds nothing/)
    assert.match((await record("ltm8522", "")).stderr, /holds nothing/)
})

test("a file that cannot be written is named", async () => {
    const nowhere = join(folder, "absent", "pins.vcd")
    const { status, stderr } = await showHere("--vcd", nowhere, "m5481", "1")
    assert.equal(status, 1)
    assert.match(stderr, /^The waveform could not be saved: .*absent.*\n$/)
})

describe("sigrok-cli decodes", { skip: sigrok.skip }, () => {
    const UART = "uart:rx=sda:baudrate=19200:parity=odd"
    const UART_CLASSES = "rx-data:rx-parity-err:rx-warnings:rx-break"

    test("the TM1652's line at 19200 8O1 without an error, also when the text was shown already", async () => {
        await showHere("tm1652", "12.34")
        await record("tm1652", "12.34")
        assert.deepEqual(decode(UART, UART_CLASSES), [
            "08",
            "06",
            "DB",
            "4F",
            "66",
        ])
        const even = decode(UART.replace("odd", "even"), "rx-parity-err")
        assert.equal(even.length, 5)
    })

    // The bits of the frame that are set, the start bit being 0.
    const frames: [string, string, number[]][] = [
        ["tsm5052", "71", [0, 1, 2, 3, 10, 11]],
        ["ltm8522", "7.14", [0, 1, 2, 3, 8, 10, 11, 18, 19, 22, 23]],
        ["m5481", "74", [0, 5, 6, 7, 21, 22, 29, 30]],
    ]
    for (const [part, text, bits] of frames)
        test(`one frame of 36 bits for the ${part}`, async () => {
            await record(part, text)
            const spi = "spi:clk=clock:mosi=data:cs=enable:wordsize=1"
            assert.deepEqual(
                numbers(decode(spi, "mosi-data:warnings")),
                Array.from({ length: 36 }, (_, i) => Number(bits.includes(i))),
            )
        })

    test("the HDSP's bus: eight characters, each at its address", async () => {
        await record("hdsp253x", "Jacdac!?")
        // The decoder reports a cycle when the next begins, so the last one needs a strobe after it.
        const vcd = readFileSync(file, "utf8")
        const wr = /(\S) wr \$end/.exec(vcd)![1]
        const end = Number(/#(\d+)\n$/.exec(vcd)![1])
        writeFileSync(
            file,
            `${vcd}0${wr}\n#${end + 10}\n1${wr}\n#${end + 20}\n`,
        )

        const bus = (prefix: string, width: number) => {
            const lines = Array.from(
                { length: width },
                (_, i) => `d${i}=${prefix}${i}`,
            )
            return numbers(
                decode(`parallel:clk=wr:${lines.join(":")}`, "items"),
            )
        }
        const data = bus("d", 8)
        const writes = bus("a", 5).map((address, i) => [address, data[i]])
        assert.deepEqual(
            writes.sort(([a], [b]) => a - b),
            [...Buffer.from("Jacdac!?")].map((code, i) => [0x18 + i, code]),
        )
    })
})
