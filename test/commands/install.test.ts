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
import { SHARED_COMPILER } from "../../tools/toolchain/compiler"
import { createProject, MANIFEST, pack, PROGRAM, run } from "../package/project"
import { Command } from "../support/command"

const folder = mkdtempSync(join(tmpdir(), "led-displays-"))
after(() => rmSync(folder, { recursive: true }))

describe("installed from npm pack", () => {
    const project = join(folder, "packed")
    const bin = join(project, "node_modules/.bin/led-displays")
    let scripts: string[]
    before(
        async () =>
            (scripts = await createProject(project, await pack(folder))),
    )

    test("no script of ours runs, and only the library and the command arrive", () => {
        assert.deepEqual(scripts, ["new-project postinstall"])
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
                "wiring.schema.json",
            ],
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
            text: "3.14",
            brightness: 1,
        })
        assert.deepEqual(await shown("tm1652"), {
            part: "SevenSegmentDisplay_1",
            lit: [0, 0x6f, 0x3f, 0x6d],
            colon: true,
            text: " 9:05",
            brightness: 1,
        })
        // It has no character screen, so the text is laid out here.
        assert.deepEqual(await shown("tm1652", "1:2°"), {
            part: "SevenSegmentDisplay_1",
            lit: [0, 0x06, 0x5b, 0x63],
            colon: true,
            text: " 1:2°",
            brightness: 1,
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
})
