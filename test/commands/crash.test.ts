import assert from "node:assert/strict"
import {
    mkdirSync,
    mkdtempSync,
    realpathSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, test } from "node:test"
import { ROOT } from "../../tools/toolchain"
import { Command } from "../support/command"
import { showHere } from "../support/in-process"

const project = realpathSync(mkdtempSync(join(tmpdir(), "crash-")))
mkdirSync(join(project, "src"))
writeFileSync(join(project, "package.json"), "{}")
writeFileSync(
    join(project, "src/main.ts"),
    `import { readSetting } from "@devicescript/settings"
    import { pins } from "@dsboard/pico"
    import { startLTM8522 } from "devicescript-led-displays"
    if (await readSetting<boolean>("EARLY")) throw new Error("no sensor\\x1b")
    const meter = await startLTM8522({ data: pins.GP2, clock: pins.GP3, roleName: "meter" })
    await meter.showNumber(1)
    throw new RangeError("too hot")`,
)
process.chdir(project)
after(() => {
    process.chdir(ROOT)
    rmSync(project, { recursive: true })
})

const TOO_HOT =
    /^The program has crashed:\n[^]*RangeError[^]*too hot\n.*main\.ts:7/

test("show prints the exception of the program that it has started", async () => {
    const { stdout, stderr } = await showHere("--json", "meter")
    assert.match(stderr, TOO_HOT)
    assert.equal(JSON.parse(stdout).part, "meter")
})

test("and that of a running bench, once, whether or not it has started a display", async t => {
    const bench = new Command(
        process.execPath,
        [join(ROOT, "tools/led-displays.mjs"), "start"],
        {},
        project,
    )
    t.after(() => bench.stop())
    await bench.waitFor(/too hot/)
    assert.match((await showHere("meter")).stderr, TOO_HOT)

    writeFileSync(".env.local", "EARLY=true")
    await bench.waitFor(/no sensor/)
    const { status, stderr } = await showHere("meter", "2")
    assert.equal(status, 1)
    assert.match(stderr, /no sensor\ufffd\n[^]*has started no display\.\n$/)
    assert.equal(stderr.match(/no sensor|too hot/g)!.length, 1)
})
