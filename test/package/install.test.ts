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
import {
    SevenSegmentDisplayReg,
    SRV_SEVEN_SEGMENT_DISPLAY,
} from "../../tools/jacdac"
import { readRegister } from "../../tools/bus/services"
import { ROOT } from "../../tools/toolchain"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import {
    commitToRepository,
    createProject,
    devs,
    MANIFEST,
    pack,
    run,
} from "./project"

const read = (file: string): string => readFileSync(join(ROOT, file), "utf8")

const README_EXAMPLE = /^```ts\n(.*?)^```/ms.exec(read("README.md"))![1]
const SHOWN_BY_EXAMPLE = [
    [0xcf, 0x06, 0x66], // 3.14
    [0x5b, 0x86, 0x6d, 0x63], // 21.5°
]

for (const [how, publish] of [
    ["npm pack", pack],
    ["a git URL", commitToRepository],
] as const)
    describe(`installed from ${how}`, () => {
        const folder = mkdtempSync(join(tmpdir(), "led-displays-"))
        const project = join(folder, "project")
        let scripts: string[]
        before(() => {
            scripts = createProject(project, publish(folder))
        })
        after(() => rmSync(folder, { recursive: true }))

        test("no script of ours runs, and only the library arrives", () => {
            assert.deepEqual(scripts, ["new-project postinstall"])
            assert.deepEqual(
                readdirSync(join(project, "node_modules", MANIFEST.name)),
                ["LICENSE", "README.md", "docs", "package.json", "src"],
            )
        })

        test("the README's example shows what it says in the simulator", async () => {
            devs(project, README_EXAMPLE, ["build"])
            const bytecode = join(project, ".devicescript/bin/bytecode.devs")
            const { bus } = await simulate(bytecode)
            await eventually(async () => {
                const digits = bus
                    .services({ serviceClass: SRV_SEVEN_SEGMENT_DISPLAY })
                    .map(s => readRegister(s, SevenSegmentDisplayReg.Digits))
                const shown = await Promise.all(digits)
                assert.deepEqual(
                    shown.map(bytes => [...bytes]),
                    SHOWN_BY_EXAMPLE,
                )
            })
        })

        test("a user's test imports the chip models by their own path", () => {
            const program = read("test/package/user-test.devs.ts")
            const command = ["run", "--test", "--test-timeout=60000"]
            assert.match(
                devs(project, program, command),
                /lit 0 64 7, broken 0/,
            )
        })

        test("so does a test on Node, through tsx", () => {
            const script = `import { TSM5052Model } from "${MANIFEST.name}/src/virtual"
                console.log(new TSM5052Model().lit().length, "digits")`
            writeFileSync(join(project, "user-test.mts"), script)
            const tsx = `--import=${import.meta.resolve("tsx")}`
            const output = run(project, process.execPath, [
                tsx,
                "user-test.mts",
            ])
            assert.match(output, /2.* digits/)
        })
    })
