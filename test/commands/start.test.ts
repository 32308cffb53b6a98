import assert from "node:assert/strict"
import { once } from "node:events"
import { createServer } from "node:net"
import { test, type TestContext } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { WebSocket } from "ws"
import { BENCH_URL, HUB_URL } from "../../tools/bus/ports"
import type { Snapshot } from "../../tools/rig/picture"
import {
    Command,
    descendants,
    launch,
    processes,
    show,
    start,
    type Process,
} from "../support/command"
import { outsideTool } from "../support/outside-tools"
import { eventually } from "../support/wait"

async function ready(t: TestContext, command = launch("start")) {
    t.after(() => command.stop())
    await command.waitFor(/Bench page/)
    const family = descendants(command.child.pid!)
    return {
        command,
        family: [{ pid: command.child.pid! }, ...family] as Process[],
    }
}

function assertGone(family: Process[]): void {
    const living = processes().map(({ pid }) => pid)
    assert.deepEqual(
        family.filter(({ pid }) => living.includes(pid)),
        [],
    )
}

const snapshot = async (): Promise<Snapshot> =>
    (await fetch(`${BENCH_URL}snapshot`)).json()

test("shows a demo on all five displays until a client writes", async t => {
    const command = await start()
    t.after(() => command.stop())
    await command.waitFor(/TSM5052.*LTM-8522G.*M5481.*TM1652[^]*HDSP-253x/)
    assert.match(command.stdout, /dashboard\/\?ws=ws:\/\/127\.0\.0\.1:8081\//)
    await command.waitFor(/has \d{5} bytes of code: \d\d% of/)

    const first = await snapshot()
    assert.equal(first.displays.length, 5)
    await eventually(async () => {
        const { displays } = await snapshot()
        first.displays.forEach((display, i) =>
            assert.notDeepEqual(displays[i], display),
        )
    })

    await show("m5481", "7")
    const takenOver = await snapshot()
    await delay(1200)
    assert.deepEqual(await snapshot(), takenOver)
    assert.deepEqual(takenOver.violations, [])
})

test("--allow-origin admits one more site, and a site that is kept out is named", async t => {
    const { command } = await ready(
        t,
        launch("start", "--allow-origin", "https://mine.example"),
    )
    const open = (origin: string) => {
        const socket = new WebSocket(HUB_URL, { origin })
        t.after(() => socket.terminate())
        return once(socket, "open")
    }
    await open("https://mine.example")
    await assert.rejects(open("https://example.org"), /403/)
    await command.waitFor(/A page of https:\/\/example.org was kept off/)
})

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    test(`${signal} leaves no process behind`, async t => {
        const { command, family } = await ready(t)
        command.child.kill(signal)
        await command.ended
        assertGone(family)
        assert.doesNotMatch(command.stderr, /stopped|Error/)
    })

test("nor does SIGKILL", async t => {
    const { command, family } = await ready(t)
    command.child.kill("SIGKILL")
    await eventually(() => assertGone(family))
})

test("nor does a signal to npm alone", async t => {
    const { command, family } = await ready(t, new Command("npm", ["start"]))
    command.child.kill("SIGTERM")
    await eventually(() => assertGone(family))
})

test("nor does a closed pipe", async t => {
    const { command, family } = await ready(t)
    command.child.stdout!.destroy()
    await command.ended
    assertGone(family)
    assert.doesNotMatch(command.stderr, /EPIPE/)
})

for (const port of [8081, 8082, 8084])
    test(`a busy port ${port} is named`, async t => {
        const server = createServer(socket => socket.destroy())
        await once(server.listen(port, "127.0.0.1"), "listening")
        t.after(() => server.close())
        for (const command of [["start"], ["show", "m5481", "1"]]) {
            const running = launch(command[0], ...command.slice(1))
            assert.equal(await running.ended, 1)
            assert.ok(running.stderr.includes(`Port ${port} is in use`))
        }
    })

const skip =
    process.platform !== "linux"
        ? "needs util-linux"
        : outsideTool("script").skip

test(
    "in a terminal it draws in place, and Ctrl-C gives the screen back",
    { skip },
    async t => {
        const line = `exec "${process.execPath}" scripts/run.mjs start`
        const terminal = new Command("script", ["-qc", line, "/dev/null"], {
            TERM: "xterm",
        })
        const { command, family } = await ready(t, terminal)
        await show("ltm8522", "2.85")
        await command.waitFor(/\|_ \.\|_\| {2}_\|/)
        command.child.stdin!.write("\x03")
        await command.ended
        assertGone(family)
        assert.equal(command.stdout.split("Bench page").length, 2)
        assert.ok(command.stdout.includes("\x1b[?1049h"))
        assert.ok(command.stdout.endsWith("\x1b[?25h\x1b[?1049l"))
    },
)
