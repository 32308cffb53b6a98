import assert from "node:assert/strict"
import {
    mkdtempSync,
    readdirSync,
    readFileSync,
    realpathSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { createRequire } from "node:module"
import { tmpdir } from "node:os"
import { join, relative } from "node:path"
import { after, before, describe, test } from "node:test"
import { build } from "esbuild"
import ts from "typescript"
import * as models from "../../src/virtual"
import { loadBoard } from "../../tools/boards/board"
import { ROOT } from "../../tools/toolchain"
import { fakeRuntime, flashAfter } from "../boards/images"
import { Command } from "../support/command"
import { DECLARATIONS, declareModels, REMEDY } from "./declare-models"
import {
    commitToRepository,
    createProject,
    devs,
    MANIFEST,
    pack,
    PROGRAM,
    run,
} from "./project"

const read = (file: string): string => readFileSync(join(ROOT, file), "utf8")

const folder = mkdtempSync(join(tmpdir(), "led-displays-"))
after(() => rmSync(folder, { recursive: true }))

function filesIn(root: string) {
    const files = readdirSync(root, { recursive: true, withFileTypes: true })
        .filter(entry => entry.isFile())
        .map(entry => join(entry.parentPath, entry.name))
    return new Map(
        files.map(file => [relative(root, file), readFileSync(file, "utf8")]),
    )
}

const NODE_ONLY = ["connect", "startBench"]

const RELEASED_PATHS = `
    import { TSM5052Model } from "${MANIFEST.name}/src/virtual"
    import { TSM5052Model as named } from "${MANIFEST.name}/src/virtual/index.ts"
    import { TSM5052Model as asScript } from "${MANIFEST.name}/src/virtual/m5450-parts.js"
    import { VirtualPin } from "${MANIFEST.name}/src/virtual/pin"
    import manifest from "${MANIFEST.name}/package.json"
    console.log(named === TSM5052Model, asScript === TSM5052Model, typeof VirtualPin, manifest.name)`

function typeErrors(file: string, modules: object) {
    const { options } = ts.convertCompilerOptionsFromJson(
        {
            ...modules,
            target: "es2022",
            lib: ["es2022"],
            types: [],
            strict: true,
            noUncheckedIndexedAccess: true,
            exactOptionalPropertyTypes: true,
            verbatimModuleSyntax: true,
            skipDefaultLibCheck: true,
        },
        folder,
    )
    const host = ts.createCompilerHost(options)
    const program = ts.createProgram([file], options, host)
    return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)
}

describe("installed from a git URL", () => {
    const project = join(folder, "cloned")
    const bin = join(project, "node_modules/.bin/led-displays")
    const node = (...args: string[]) => run(project, process.execPath, args)
    let scripts: string[]
    before(
        async () =>
            (scripts = await createProject(
                project,
                await commitToRepository(folder),
            )),
    )

    test("no script of ours runs, and the files are those of npm pack", async () => {
        assert.deepEqual(scripts, ["new-project postinstall"])
        await run(folder, "tar", ["xzf", await pack(folder)])
        assert.deepEqual(
            filesIn(join(project, "node_modules", MANIFEST.name)),
            filesIn(join(folder, "package")),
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
        assert.match(
            await run(project, bin, ["start", "--help"]),
            /--allow-origin/,
        )
    })

    test("bundle writes the project's program into the project, and warns of a missing keepAwake", async () => {
        writeFileSync(join(project, "src/main.ts"), PROGRAM)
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

    test("every released import path still resolves on Node, through tsx or a bundler", async () => {
        const script = join(project, "paths.mts")
        writeFileSync(script, RELEASED_PATHS)
        const expected = "true true function devicescript-led-displays\n"
        assert.equal(await node("--import=tsx", script), expected)
        const outfile = join(project, "bundled.mjs")
        await build({
            entryPoints: [script],
            outfile,
            bundle: true,
            format: "esm",
        })
        assert.equal(await node(outfile), expected)
    })

    test("no file of the package is hidden by its exports", () => {
        const { resolve } = createRequire(join(project, "package.json"))
        const root = realpathSync(join(project, "node_modules", MANIFEST.name))
        for (const file of filesIn(root).keys())
            assert.equal(resolve(`${MANIFEST.name}/${file}`), join(root, file))
    })

    test("plain Node loads the node entry, which has all the chip models", async () => {
        const script = `import * as entry from "${MANIFEST.name}/node"
            console.log(JSON.stringify([Object.keys(entry), new entry.TSM5052Model().lit().length]))`
        writeFileSync(join(project, "entry.mjs"), script)
        const [names, digits] = JSON.parse(await node("entry.mjs"))
        assert.deepEqual(names, [...Object.keys(models), ...NODE_ONLY].sort())
        assert.equal(digits, 2)
    })

    test("its types hold under a user's strictest options, however modules are resolved", () => {
        const script = join(project, "typed.mts")
        writeFileSync(script, read("test/package/user-script.ts"))
        for (const [module, moduleResolution] of [
            ["nodenext", "nodenext"],
            ["esnext", "bundler"],
            ["esnext", "node10"],
        ])
            assert.equal(typeErrors(script, { module, moduleResolution }), "")
    })
})

test("the models' declarations are those of their source", async () => {
    const isCurrent =
        readFileSync(DECLARATIONS, "utf8") === (await declareModels())
    assert.ok(isCurrent, `Write them again with: ${REMEDY}`)
})
