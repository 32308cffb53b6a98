// The recipes of docs/show.md as they are written, in a project that has the package and a board.
// They are in this folder since --serial goes through a bench that holds a board.
import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { once } from "node:events"
import {
    mkdirSync,
    mkdtempSync,
    readFileSync,
    rmSync,
    symlinkSync,
    writeFileSync,
} from "node:fs"
import { createServer, type AddressInfo } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, before, describe, test, type TestContext } from "node:test"
import { Aedes } from "aedes"
import { PACKAGE_NAME, ROOT } from "../../tools/toolchain"
import { SimulatedBoard } from "../client/board"
import { skip } from "../serial/ports"
import { Command } from "../support/command"
import { outsideTool } from "../support/outside-tools"
import { eventually } from "../support/wait"

const page = readFileSync(join(ROOT, "docs/show.md"), "utf8")
const [pipe, script, mqtt] = [
    ...page.matchAll(/^```(?:sh|js)\n(.*?)^```/gms),
].map(([, code]) => code)

describe("the recipes", { skip }, () => {
    const device = new SimulatedBoard("examples/displays.json")
    const project = mkdtempSync(join(tmpdir(), "recipes-"))
    before(() => {
        const modules = join(project, "node_modules")
        mkdirSync(join(modules, ".bin"), { recursive: true })
        symlinkSync(ROOT, join(modules, PACKAGE_NAME))
        symlinkSync(
            join(ROOT, "tools/led-displays.mjs"),
            join(modules, ".bin/led-displays"),
        )
        writeFileSync(join(project, "package.json"), "{}")
        return device.plug()
    })
    after(() =>
        device.remove().finally(() => rmSync(project, { recursive: true })),
    )

    /** Runs a pipeline until the test ends, and then stops it as Ctrl-C would. */
    function runInShell(t: TestContext, recipe: string, env = {}) {
        const shell = spawn("sh", ["-c", recipe], {
            cwd: project,
            env: {
                ...process.env,
                ...device.sockets.env,
                // Should the command be missing, npx must not look for a package of that name.
                npm_config_offline: "true",
                ...env,
            },
            stdio: ["ignore", "pipe", "inherit"],
            detached: true,
        })
        const closed = once(shell, "close")
        shell.stdout.resume()
        t.after(async () => {
            process.kill(-shell.pid!, "SIGINT")
            await closed
        })
    }

    test("a shell pipe shows the time", async t => {
        runInShell(t, pipe, { TZ: "UTC" })
        await eventually(() =>
            assert.equal(
                device.picture("clock").text,
                new Date().toISOString().slice(11, 16),
            ),
        )
    })

    test("a Node script counts down, and ends", async () => {
        writeFileSync(join(project, "countdown.mjs"), script)
        const texts = new Set<string>()
        const note = () => texts.add(device.picture("meter").text)
        device.simulator.rig.on("edge", note)
        const node = new Command(
            process.execPath,
            ["countdown.mjs"],
            device.sockets.env,
            project,
        )
        assert.equal(await node.ended, 0, node.stderr)
        await device.expectText("meter", "G0 ")
        device.simulator.rig.off("edge", note)
        assert.deepEqual([...texts].slice(1, 4), ["  3", "  2", "  1"])
    })

    test(
        "mosquitto_sub shows what is published",
        { skip: outsideTool("mosquitto_sub").skip },
        async t => {
            const broker = await Aedes.createBroker()
            const server = createServer(broker.handle).listen(0, "127.0.0.1")
            await once(server, "listening")
            // Its file of default options leads it to this broker's port.
            const { port } = server.address() as AddressInfo
            writeFileSync(join(project, "mosquitto_sub"), `-p ${port}\n`)
            runInShell(t, mqtt, { XDG_CONFIG_HOME: project })
            t.after(() => broker.close(() => server.close()))
            for (const [payload, text] of [
                ["21.50", "21.5"],
                ["-3.25", "-3.3"],
            ]) {
                const topic = "home/temperature"
                broker.publish({ topic, payload, retain: true }, () => {})
                await device.expectText("meter", text)
            }
        },
    )
})
