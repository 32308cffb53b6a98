import assert from "node:assert/strict"
import {
    mkdirSync,
    mkdtempSync,
    readFileSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, test } from "node:test"
import { Worker } from "node:worker_threads"
import {
    cliBundle,
    compile,
    ROOT,
    runDevs,
    type Build,
} from "../../tools/toolchain"
import { runJob, SHARED_COMPILER } from "../../tools/toolchain/compiler"

const project = mkdtempSync(join(tmpdir(), "compile-"))
after(() => rmSync(project, { recursive: true }))
const write = (file: string, text: string) =>
    writeFileSync(join(project, file), text)
write("package.json", '{ "name": "words" }')
write("main.ts", 'import { word } from "./word"\nconsole.log(word)')
const build = () => compile("main.ts", { project })

test("a kept build is used again, until a file that it reads changes or appears", async t => {
    // The jobs are counted on a thread of this process, such as a user's command has.
    const env = process.env
    process.env = { ...env, [SHARED_COMPILER]: "" }
    t.after(() => (process.env = env))
    const jobs = t.mock.method(Worker.prototype, "postMessage").mock
    mkdirSync(join(project, "word"))
    for (const [file, word, compiles] of [
        ["word/index.ts", "first", 1],
        ["word/index.ts", "first", 1],
        ["word/index.ts", "second", 2],
        ["word.ts", "third", 3],
    ] as const) {
        write(file, `export const word = "${word}"`)
        for (const { bytecode } of await Promise.all([build(), build()]))
            assert.ok(bytecode.includes(word), word)
        assert.equal(jobs.callCount(), compiles)
    }
})

test("an error names its file and line", async () => {
    write("word.ts", '\nexport const word: number = "\x1b"')
    await assert.rejects(build(), {
        message: /^word\.ts:2:14: error TS2322: Type 'string'/,
    })
})

/** Compiles a file of a small library, after writing these files into it. */
function buildLibrary(entry: string, files: Record<string, string>) {
    const root = join(project, "library")
    mkdirSync(join(root, "src"), { recursive: true })
    for (const [file, text] of Object.entries(files))
        write(`library/${file}`, text)
    return runJob<Build>({
        entry: join(root, entry),
        project,
        overlay: {},
        bundle: cliBundle(),
        library: { name: "library", root },
    })
}

async function libraryErrors(entry: string, files: Record<string, string>) {
    return (await buildLibrary(entry, files)).errors.join()
}

const doubling = (from: string) =>
    `import { size } from "${from}"\nconsole.log(size * 2)`
const NUMBER = "export const size = 1"
const TEXT = 'export const size = "one"'

test("a file of the library is checked again when a file that it imports changes", async () => {
    const errors = (size: string) =>
        libraryErrors("src/area.ts", {
            "src/area.ts": doubling("./size"),
            "src/size.ts": size,
        })
    assert.equal(await errors(NUMBER), "")
    for (let twice = 0; twice < 2; twice++)
        assert.match(await errors(TEXT), /area\.ts:2:13: error TS2362/)
})

test("and when that file is deleted", async () => {
    const files = { "src/left.ts": doubling("./gone"), "src/gone.ts": NUMBER }
    assert.equal(await libraryErrors("src/left.ts", files), "")
    rmSync(join(project, "library/src/gone.ts"))
    assert.match(await libraryErrors("src/left.ts", {}), /error TS2307/)
})

test("a file whose syntax tree is kept gets the present value of a constant that it imports", async () => {
    const area = 'import { size } from "./size"\nconsole.log("area " + size)'
    for (const size of ["narrow", "broad"]) {
        const { program } = await buildLibrary("src/area.ts", {
            "src/area.ts": area,
            "src/size.ts": `export const size = "${size}"`,
        })
        assert.ok(Buffer.from(program!.bytecode).includes(size), size)
    }
})

test("and needs an await once a function that it calls has become async", async () => {
    const errors = (keyword: string) =>
        libraryErrors("src/caller.ts", {
            "src/caller.ts": 'import { work } from "./work"\nwork()',
            "src/work.ts": `export ${keyword} function work() {}`,
        })
    assert.equal(await errors(""), "")
    assert.match(await errors("async"), /caller\.ts:2:1: .*'await' missing/)
})

test("a checkout's main program is the user's, and may import any file", async () => {
    const errors = (size: string) =>
        libraryErrors("src/main.ts", {
            "src/main.ts": doubling("../own"),
            "own.ts": size,
        })
    assert.equal(await errors(NUMBER), "")
    assert.match(await errors(TEXT), /main\.ts:2:13: error TS2362/)
})

test("the bytecode is that of devs build, so no probe is in it", async () => {
    const out = ".devicescript/bin"
    const [{ status, output }, { bytecode }] = await Promise.all([
        runDevs(["build", "src/mainpico.ts"]),
        compile("src/mainpico.ts"),
    ])
    assert.equal(status, 0, output)
    // The configuration that follows the code holds the version, with git's state and the time.
    const code = (bytes: Buffer) =>
        bytes.subarray(256, bytes.lastIndexOf("DCFG"))
    assert.ok(code(bytecode).length > 20_000, "the code was not found")
    assert.ok(
        code(bytecode).equals(
            code(readFileSync(join(ROOT, out, "bytecode.devs"))),
        ),
        "they differ",
    )
})
