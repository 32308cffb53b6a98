import assert from "node:assert/strict"
import {
    mkdtempSync,
    readdirSync,
    readFileSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join, relative } from "node:path"
import { after, before, describe, test } from "node:test"
import { loadBoard } from "../../tools/boards/board"
import { ROOT } from "../../tools/toolchain"
import { fakeRuntime, flashAfter } from "../boards/images"
import { Command } from "../support/command"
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

describe("installed from a git URL", () => {
    const project = join(folder, "cloned")
    const bin = join(project, "node_modules/.bin/led-displays")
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
})
