import assert from "node:assert/strict"
import { once } from "node:events"
import { after, before, describe, test } from "node:test"
import { skip } from "../serial/ports"
import { argsOf, Command } from "../support/command"
import { eventually } from "../support/wait"
import { SimulatedBoard } from "./board"

// The flood is larger than the command's heap, so it cannot be kept.
const HEAP_MB = 96
const FLOOD_LINES = 500_000

describe("show --stdin with a board", { skip }, () => {
    const device = new SimulatedBoard()
    let show: Command
    const send = (text: string | Buffer) => show.child.stdin!.write(text)
    const expectText = (text: string) => device.expectText("hdsp253x", text)
    const expectWarning = (pattern: RegExp) =>
        eventually(() => assert.match(show.stderr, pattern))
    before(async () => {
        await device.plug()
        show = new Command(process.execPath, [
            `--max-old-space-size=${HEAP_MB}`,
            ...argsOf("show", "hdsp253x", "--stdin"),
            ...["--json", "--brightness", "40%", "--port", device.path],
        ])
    })
    after(() => show.stop().finally(() => device.remove()))

    test("shows each line as it comes, by the rules for an argument", async () => {
        for (const [line, text] of [
            ["1\n", "1       "],
            ["3.14159265\r\n", "3.141593"],
            ["\n", "        "],
            ["--json\n", "--json  "],
        ]) {
            send(line)
            await expectText(text)
        }
        assert.equal(show.stdout + show.stderr, "")
    })

    test("a line that cannot be sent gets a warning, and replaces no good one", async () => {
        const lines = ["good", "\x1b[2J\xff", "x".repeat(237), "x".repeat(1e6)]
        send(Buffer.from(`${lines.join("\n")}\n`, "latin1"))
        await expectWarning(
            /^Line 6 .* not valid UTF-8.*\nLine 7 .* 237 bytes.*\nLine 8 .* far longer.*\n$/,
        )
        await expectText("good    ")
        send("next\n")
        await expectText("next    ")
        assert.doesNotMatch(show.stderr, /[^\P{Cc}\n]/u)
    })

    test("after a reset, the latest line and the brightness are sent again", async () => {
        await device.simulator.reboot()
        await eventually(() => {
            const { text, brightness } = device.picture("hdsp253x")
            assert.deepEqual([text, brightness], ["next    ", 0.4])
        })
    })

    test("it waits for an unplugged board, and keeps only the latest of a flood", async () => {
        await device.unplug()
        await expectWarning(/hdsp253x has gone. Waiting for it/)
        const batch = `${"flood".repeat(45)}\n`.repeat(10_000)
        for (let count = 0; count < FLOOD_LINES; count += 10_000)
            if (!send(batch)) await once(show.child.stdin!, "drain")
        send("last\n")
        await device.plug()
        await expectText("last    ")
    })

    test("it ends only once the last line is on the display", async () => {
        await device.unplug()
        show.child.stdin!.end()
        await expectWarning(/is back.\n.* has gone/)
        await device.plug()
        assert.equal(await show.ended, 0, show.stderr)
        assert.equal(device.picture("hdsp253x").text, "last    ")
        assert.match(show.stderr, /hdsp253x is back.\n$/)
        assert.equal(JSON.parse(show.stdout).message, "last")
    })
})
