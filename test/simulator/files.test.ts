import assert from "node:assert/strict"
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, test } from "node:test"
import { programOf } from "../boards/large-program"
import { runHere } from "../support/in-process"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { SAVED_AS } from "../toolchain/encodings"

const COMPILE_MS = 60_000
const folder = realpathSync(mkdtempSync(join(tmpdir(), "files-")))
process.chdir(folder)
after(() => {
    process.chdir(tmpdir())
    rmSync(folder, { recursive: true })
})
writeFileSync("package.json", "{}")
writeFileSync(
    "main.ts",
    `import { readSetting } from "@devicescript/settings"
    console.log("in " + await readSetting<string>("CITY"))`,
)
writeFileSync(".env.local", "CITY=Bern\nexport CITY = Oslo # home")
const { simulator, logged } = await simulate("main.ts", { reloads: true })

const expectProblem = (pattern: RegExp) =>
    eventually(
        () => assert.match(simulator.snapshot().problem ?? "", pattern),
        COMPILE_MS,
    )

test("the bench gives a program its settings, and shows their warnings", async () => {
    await logged(/^in Oslo$/)
    await logged(/^Warning: \.env\.local:1: line 2/)
})

test("settings that cannot be stored are shown like a compile error, and saving better ones reloads", async () => {
    writeFileSync(".env.local", "\nFOURTEEN_BYTES=1")
    await expectProblem(/^\.env\.local:2: .*13 bytes/)
    const many = Array.from(
        { length: 40 },
        (_, i) => `K${i}=${"x".repeat(200)}`,
    )
    writeFileSync(".env.local", many.join("\n"))
    await expectProblem(/^The settings do not fit/)
    writeFileSync(".env.local", SAVED_AS["UTF-16LE"]('CITY="Zürich #1"\n'))
    await logged(/^in Zürich #1$/, COMPILE_MS)
})

test("so is too much code, with the size that the program has without the probes", async () => {
    writeFileSync("main.ts", programOf(66_000))
    await expectProblem(/^The program has 66\d{3} bytes of code.* 65535/)
    writeFileSync("main.ts", programOf(65_000))
    await expectProblem(/has 65\d{3} bytes of code, which a board takes/)
})

test("start refuses what is no program before it starts anything", async () => {
    writeFileSync("notes.txt", "Buy more LEDs")
    const { status, stderr } = await runHere("start", "notes.txt")
    assert.equal(status, 1)
    assert.match(stderr, /^\S+notes\.txt is no program\. .*\n$/)
})
