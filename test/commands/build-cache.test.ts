import assert from "node:assert/strict"
import { mkdirSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { restoreBuild } from "../../tools/targets/simulator/build-cache"
import { startSimulator } from "../../tools/targets/simulator/simulator"
import { ROOT } from "../../tools/toolchain"

test("a kept build is run again, until a file that it imports changes", async t => {
    const folder = join(ROOT, "dist/build-cache-test")
    const entry = "dist/build-cache-test/main.ts"
    const write = (word: string) =>
        writeFileSync(join(folder, "word.ts"), `export const word = "${word}"`)
    mkdirSync(folder, { recursive: true })
    t.after(() => rmSync(folder, { recursive: true }))
    writeFileSync(
        join(ROOT, entry),
        'import { word } from "./word"\nconsole.log("word", word)',
    )

    async function run(): Promise<string[]> {
        const simulator = await startSimulator(entry)
        await simulator.vm.waitForLine(/> word/).finally(simulator.stop)
        return simulator.messages().filter(line => line.startsWith("word"))
    }

    for (const word of ["first", "second"]) {
        write(word)
        assert.deepEqual(await run(), [`word ${word}`])
    }
    assert.ok(restoreBuild(entry))
    assert.deepEqual(await run(), ["word second"])
    write("third")
    assert.equal(restoreBuild(entry), undefined)
})
