import assert from "node:assert/strict"
import { once } from "node:events"
import { request, type OutgoingHttpHeaders } from "node:http"
import { after, before, describe, test } from "node:test"
import { takeSnapshot } from "../../tools/bench/attach"
import { BENCH_URL } from "../../tools/bus/ports"
import { Command, start } from "../support/command"
import { runHere } from "../support/in-process"
import { outsideTool } from "../support/outside-tools"
import { eventually } from "../support/wait"

const DEVICE = "test/simulator/device.devs.ts"
const AIR = "<b>air\x1b"

const input = (...args: string[]) => runHere("input", ...args)
const stateOf = async (name: string) =>
    (await takeSnapshot()).peripherals!.find(one => one.name === name)?.state
const expectState = (name: string, state: string) =>
    eventually(async () => assert.equal(await stateOf(name), state))

test("input without a bench says so", async () => {
    const { status, stderr } = await input("stop")
    assert.equal(status, 1)
    assert.match(stderr, /^No bench is running/)
})

describe("on a bench with stand-ins", () => {
    let running: Command
    const heard = (line: string) => running.stdout.split(`\n${line}`).length - 1
    const expectHeard = (line: string, times: number) =>
        eventually(() => assert.equal(heard(line), times))

    before(async () => (running = await start(DEVICE)))
    after(() => running?.stop())

    test("input presses a button, sets a value and reads an output", async () => {
        assert.equal((await input("stop")).stdout, "stop: released\n")
        await expectHeard("stop up", 1)
        assert.equal(heard("stop down"), 1)
        assert.equal((await input("knob", "-3")).stdout, "knob: -3\n")
        assert.equal((await input("gp14", "low")).stdout, "GP14: low\n")
        await running.waitFor(/door 0/)
        assert.equal((await input("GP15")).stdout, "GP15: low\n")
        assert.equal((await input(AIR, "-4.5")).stdout, "<b>air�: -4.5 °C\n")
        await running.waitFor(/air -4.5/)
    })

    test("a pipe gets the stand-ins, marked and as plain text", async () => {
        await running.waitFor(/simulated, not measured[^]*air� +Temp.*-4.5 °C/)
        assert.ok(!running.stdout.includes("\x1b"))
    })

    test("an unknown name gets the list of names, and a wrong value the range", async () => {
        const unknown = await input("start")
        assert.equal(unknown.status, 1)
        assert.match(
            unknown.stderr,
            /^Unknown input "start". The inputs are stop, go, .*air�, GP14, GP27. The outputs are buzzer, /,
        )
        const wrong = await input("level", "2")
        assert.equal(wrong.status, 1)
        assert.equal(wrong.stderr, "level takes a number from 0 to 1.\n")
    })

    test("only the bench's own page and programs may work an input", async () => {
        const body = JSON.stringify({ name: "switch_0", value: "1" })
        const status = async (
            headers: OutgoingHttpHeaders,
            sent = body,
            method = "POST",
        ) => {
            const asking = request(`${BENCH_URL}input`, {
                method,
                headers: { "content-type": "application/json", ...headers },
                agent: false,
            })
            const [response] = await once(asking.end(sent), "response")
            return response.resume().statusCode
        }
        assert.equal(await status({ origin: "http://other.test" }), 403)
        assert.equal(await status({ origin: "null" }), 403)
        assert.equal(await status({ host: "other.test:8084" }), 403)
        assert.equal(await status({ "content-type": "text/plain" }), 400)
        assert.equal(await status({}, "", "GET"), 405)
        assert.equal(await status({}, "", "OPTIONS"), 405)
        for (const bad of ["{", "null", '{"name":"knob","steps":0.5}'])
            assert.equal(await status({}, bad), 400)
        assert.equal(await status({}, body.padEnd(5000)), 400)
        assert.equal(await stateOf("switch_0"), "off")
    })
})

test("--no-stand-ins turns them off", async t => {
    const running = await start(DEVICE, "--no-stand-ins")
    t.after(() => running.stop())
    await running.waitFor(/door 1/)
    assert.match((await input("stop")).stderr, /has no stand-ins/)
    assert.doesNotMatch(running.stdout, /Stand-ins|clicks a turn/)
})

const skip =
    process.platform !== "linux"
        ? "needs util-linux"
        : outsideTool("script").skip

test(
    "in a terminal, listed keys work the inputs unseen, --simulate wins, and Ctrl-C restores the terminal",
    { skip },
    async t => {
        const bench = `"${process.execPath}" scripts/run.mjs start ${DEVICE} --simulate potentiometer=0.75`
        const line = `trap : INT; stty rows 60 cols 100; stty -g; ${bench}; echo "status $?"; stty -g`
        const terminal = new Command("script", ["-qc", line, "/dev/null"], {
            TERM: "xterm",
            SHELL: "/bin/sh",
        })
        t.after(() => terminal.stop())
        const type = (keys: string) => terminal.child.stdin!.write(keys)
        await terminal.waitFor(/stop +Button on GP6 +b press, B hold/)
        await terminal.waitFor(/knob .* e right, E left/)
        await expectState("lamp", "75%")
        assert.match(terminal.stdout, /Potentiometer, from --simulate/)
        assert.doesNotMatch(terminal.stdout, /Potentiometer on/)

        // An arrow key ends in a capital letter.
        type("§§\x1b[Ceeed\x1b[AEB")
        await expectState("knob", "2")
        await expectState("relay", "closed")
        await terminal.waitFor(/stop held/)
        assert.equal(await stateOf("go"), "released")
        await input("potentiometer", "0.5")
        await expectState("lamp", "50%")
        type("\x03")
        await terminal.ended
        assert.doesNotMatch(terminal.stdout, /§/)
        assert.match(terminal.stdout, /\?1049lstatus 130/)
        const [first, last] = terminal.stdout.match(/(\w+:){9,}\w+/g)!
        assert.equal(last, first)
    },
)
