import assert from "node:assert/strict"
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, test } from "node:test"
import { compile, CompileError, haveChanged } from "../../tools/toolchain"
import { SAVED_AS } from "./encodings"

const project = mkdtempSync(join(tmpdir(), "sources-"))
after(() => rmSync(project, { recursive: true }))
const write = (file: string, content: string | Buffer) =>
    writeFileSync(join(project, file), content)
write("package.json", "{}")
const build = (entry = "main.ts") => compile(entry, { project })

test("a program and its imports are the same in every encoding and with any line ends", async () => {
    const ways = Object.values(SAVED_AS)
    const main = ways.map((_, index) => `import "./part${index}"\n`).join("")
    const part = (index: number) =>
        `// ${index}\nconsole.log(\`${index}°\nC\`)\n`

    write("main.ts", main)
    ways.forEach((_, index) => write(`part${index}.ts`, part(index)))
    const clean = await build()
    write("main.ts", SAVED_AS["UTF-16LE"](main))
    ways.forEach((save, index) => write(`part${index}.ts`, save(part(index))))
    const saved = await build()

    assert.ok(clean.bytecode.includes("6°\nC"))
    assert.ok(saved.bytecode.equals(clean.bytecode))
    assert.ok(saved.debug.sources.some(({ text }) => text === part(2)))
})

test("a legacy encoding is refused with its file, its line and the remedy, until it is saved again", async () => {
    const text = '\r\nconsole.log("20°")'
    write("main.ts", 'import "./unit"')
    write("unit.ts", Buffer.from(text, "latin1"))
    const error = await build().catch(error => error)
    assert.ok(error instanceof CompileError)
    assert.match(error.message, /^unit\.ts:2: .*Windows-1252.* as UTF-8\.$/)
    assert.ok(!haveChanged(error.inputs))
    write("unit.ts", text)
    assert.ok(haveChanged(error.inputs))
})

test("what is no TypeScript file is no program", async () => {
    mkdirSync(join(project, "folder.ts"))
    const files = ["notes.txt", "main.js", "main.ts.txt", "main.d.ts"]
    for (const file of files) write(file, "console.log(1)")
    for (const file of [...files, "folder.ts"])
        await assert.rejects(build(file), /is no program\. Name a TypeScript/)
})

test("a program at which the compiler gives up is a compile error", async () => {
    write("main.ts", `console.log(hex\`${"00".repeat(70_000)}\`)`)
    await assert.rejects(build(), CompileError)
})
