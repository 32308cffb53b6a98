import assert from "node:assert/strict"
import {
    mkdtempSync,
    readdirSync,
    readFileSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, before, describe, test } from "node:test"
import { loadBoard } from "../../tools/boards/board"
import { fakeRuntime, flashAfter } from "../boards/images"
import { ROOT } from "../../tools/toolchain"
import { SHARED_COMPILER } from "../../tools/toolchain/compiler"
import {
    commitToRepository,
    createProject,
    devs,
    MANIFEST,
    pack,
    run,
} from "../package/project"
import { Command } from "../support/command"

const read = (file: string): string => readFileSync(join(ROOT, file), "utf8")

const PROGRAM = `import { pins } from "@dsboard/adafruit_qt_py_c3"
    import { spiUart, startLTM8522, startTM1652 } from "devicescript-led-displays"
    const meter = await startLTM8522({ data: pins.A0_D0, clock: pins.A1_D1, roleName: "Volts" })
    await meter.showNumber(3.14159)
    await meter.setOutput(5, true)
    const clock = await startTM1652({ uart: spiUart({ tx: pins.A2_D2 }), digits: 4, colon: [2] })
    await clock.showText("9:05")
    console.log("wound up")`

const folder = mkdtempSync(join(tmpdir(), "led-displays-"))
after(() => rmSync(folder, { recursive: true }))

function filesOfPackage(project: string) {
    const installed = join(project, "node_modules", MANIFEST.name)
    const entries = readdirSync(installed, {
        recursive: true,
        withFileTypes: true,
    })
    const files = entries
        .filter(entry => entry.isFile())
        .map(entry => join(entry.parentPath, entry.name))
    return new Map(
        files.map(file => [
            file.slice(installed.length + 1),
            readFileSync(file, "utf8"),
        ]),
    )
}

const ownScripts = (scripts: string[]) =>
    scripts.filter(script => /^(new-project|devicescript-led)/.test(script))

describe("installed from npm pack", () => {
    const project = join(folder, "packed")
    const bin = join(project, "node_modules/.bin/led-displays")
    let scripts: string[]
    before(
        async () =>
            (scripts = await createProject(project, await pack(folder))),
    )

    test("no script of ours runs, and only the library and the command arrive", () => {
        assert.deepEqual(ownScripts(scripts), ["new-project postinstall"])
        assert.deepEqual(
            readdirSync(join(project, "node_modules", MANIFEST.name)),
            [
                "LICENSE",
                "README.md",
                "boards",
                "docs",
                "examples",
                "package.json",
                "src",
                "tools",
            ],
        )
    })

    test("the command has help and a version", async () => {
        assert.equal(
            await run(project, bin, ["--version"]),
            `${MANIFEST.version}\n`,
        )
        assert.match(
            await run(project, bin, ["--help"]),
            /start.*show.*emulate.*soak.*bundle.*flash/s,
        )
    })

    test("start runs the project's own program, and show reaches it by role name", async t => {
        writeFileSync(join(project, "src/main.ts"), PROGRAM)
        const ownCompiler = { [SHARED_COMPILER]: "" }
        const bench = new Command(bin, ["start"], ownCompiler, project)
        t.after(() => bench.stop())
        await bench.waitFor(/Bench page[^]*wound up[^]*Volts \(LTM-8522G\)/)
        const shown = async (...args: string[]) =>
            JSON.parse(await run(project, bin, ["show", "--json", ...args]))
        assert.deepEqual(await shown("Volts"), {
            part: "Volts",
            lit: [0xcf, 0x06, 0x66],
            outputs: [5],
        })
        assert.deepEqual(await shown("tm1652"), {
            part: "SevenSegmentDisplay_1",
            lit: [0, 0x6f, 0x3f, 0x6d],
            colon: true,
        })
        // It has no character screen, so the text is laid out here.
        assert.deepEqual(await shown("tm1652", "1:2°"), {
            part: "SevenSegmentDisplay_1",
            lit: [0, 0x06, 0x5b, 0x63],
            colon: true,
        })
        const vcd = join(project, "volts.vcd")
        assert.deepEqual(
            (await shown("--vcd", vcd, "Volts", "-7")).lit,
            [0, 0x40, 0x07],
        )
        assert.match(
            readFileSync(vcd, "utf8"),
            /module Volts .* data .* clock /s,
        )
    })

    test("bundle writes the project's program into the project, and warns of a missing keepAwake", async () => {
        const runtime = join(folder, "runtime.uf2")
        writeFileSync(runtime, fakeRuntime(loadBoard("pico")))
        const bundle = new Command(
            bin,
            ["bundle", "pico", "--runtime", runtime],
            {},
            project,
        )
        assert.equal(await bundle.ended, 0, bundle.stderr)
        assert.match(bundle.stderr, /never calls keepAwake/)
        assert.match(
            flashAfter(
                readFileSync(join(project, "dist/led-displays-pico.uf2")),
            ).toString("latin1"),
            /wound up/,
        )
    })

    test("a user's test imports the chip models by their own path", async () => {
        const program = read("test/package/user-test.devs.ts")
        const command = ["run", "--test", "--test-timeout=60000"]
        assert.match(
            await devs(project, program, command),
            /lit 0 64 7, broken 0/,
        )
    })

    test("so does a test on Node, through tsx", async () => {
        const script = `import { TSM5052Model } from "${MANIFEST.name}/src/virtual"
            console.log(new TSM5052Model().lit().length, "digits")`
        writeFileSync(join(project, "user-test.mts"), script)
        assert.match(
            await run(project, process.execPath, [
                "--import=tsx",
                "user-test.mts",
            ]),
            /2.* digits/,
        )
    })

    test("a git URL gives the same files and a command that works, and runs no script of ours either", async () => {
        const other = join(folder, "cloned")
        assert.deepEqual(
            ownScripts(
                await createProject(other, await commitToRepository(folder)),
            ),
            ["new-project postinstall"],
        )
        assert.deepEqual(filesOfPackage(other), filesOfPackage(project))
        assert.match(
            await run(other, join(other, "node_modules/.bin/led-displays"), [
                "start",
                "--help",
            ]),
            /--allow-origin/,
        )
    })
})
