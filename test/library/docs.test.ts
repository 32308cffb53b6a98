import assert from "node:assert/strict"
import { execFile } from "node:child_process"
import {
    mkdirSync,
    readdirSync,
    readFileSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { basename, join } from "node:path"
import { test } from "node:test"
import { promisify } from "node:util"
import { ROOT } from "../../tools/toolchain"
import { scratchFile } from "../support/bench"
import { checkClaims, claimsOf, unquotedClaims } from "./docs/claims"
import { runOnVm } from "./vm"

const FOLDER = ".devicescript/examples"
const EXAMPLES_PER_HEAP = 7
const pages = [
    "README.md",
    ...readdirSync(join(ROOT, "docs"))
        .filter(file => file.endsWith(".md"))
        .map(file => `docs/${file}`),
]
const read = (page: string) => readFileSync(join(ROOT, page), "utf8")

const examples = pages.flatMap(page =>
    [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
        name: `${basename(page, ".md")}-${index + 1}`,
        code: code.replaceAll(
            /"devicescript-led-displays(\/src)?/g,
            '"../../src',
        ),
    })),
)

rmSync(join(ROOT, FOLDER), { recursive: true, force: true })
mkdirSync(join(ROOT, FOLDER), { recursive: true })

/** Runs each example as a module of its own, which an error names, and then `end`. */
async function runTogether(group: typeof examples, end = "") {
    assert.ok(group.length > 0)
    const write = (name: string, text: string) =>
        writeFileSync(join(ROOT, FOLDER, `${name}.ts`), text)
    for (const { name, code } of group) write(name, code)
    write("all", group.map(({ name }) => `import "./${name}"\n`).join("") + end)
    const { status, output } = await runOnVm(`${FOLDER}/all.ts`)
    assert.equal(status, 0, output)
}

// An example that is a test ends the program itself, with its verdict.
const isTest = ({ code }: { code: string }) =>
    code.includes("@devicescript/test")

const hasClaims = ({ code }: { code: string }) => claimsOf(code).length > 0

for (const { name, code } of examples.filter(hasClaims))
    test(`${name} shows what its comments say`, async () => {
        const wrong = await checkClaims(code, join(ROOT, FOLDER, `${name}.ts`))
        assert.equal(wrong.join("\n"), "")
    })

test("a comment that says what is shown has it in quotes, so that it is checked", () =>
    assert.deepEqual(
        examples.flatMap(({ code }) => unquotedClaims(code)),
        [],
    ))

test("a wrong comment is found, even one that was right a line before", async () => {
    const code = `import { pins } from "@dsboard/pico"
        import { startLTM8522 } from "../../src"
        const meter = await startLTM8522({ data: pins.GP2, clock: pins.GP3 })
        const last = meter.field(2, 1)
        await meter.showNumber(1) // "  1"
        await last.showNumber(2) // "  1"`
    const wrong = await checkClaims(code, join(ROOT, FOLDER, "wrong.ts"))
    assert.equal(wrong.length, 1)
    assert.match(wrong[0], /showNumber\(2\).*shows \[" {2}2"\]/s)
})

test("the test of a device passes in plain Node, and ends by itself", async () => {
    const [, code] = /^```js\n(.*?)^```/ms.exec(read("docs/testing.md"))!
    const file = scratchFile("timer.test.mjs")
    writeFileSync(file, code)
    const env = { ...process.env, NODE_TEST_CONTEXT: undefined }
    const args = ["--test-reporter=tap", file]
    const { stdout } = await promisify(execFile)(process.execPath, args, {
        cwd: ROOT,
        env,
    })
    assert.match(stdout, /^# pass 1$/m)
})

const programs = examples.filter(one => !isTest(one) && !hasClaims(one))
for (let first = 0; first < programs.length; first += EXAMPLES_PER_HEAP) {
    const group = programs.slice(first, first + EXAMPLES_PER_HEAP)
    test(`examples compile and run: ${group.map(({ name }) => name).join(", ")}`, () =>
        runTogether(
            group,
            'import { restart } from "@devicescript/core"\nrestart()\n',
        ))
}

test("the tests in the docs pass", () => runTogether(examples.filter(isTest)))

test("the README's thermometer is the example of that name", () => {
    const [, shown] = /^```ts\n(.*?)^```/ms.exec(read("README.md"))!
    assert.equal(
        shown,
        read("examples/thermometer.ts").replace(/^(\/\/.*\n)+/, ""),
    )
})

function anchorsOf(page: string) {
    return [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
    )
}

test("every link between pages leads somewhere", () => {
    for (const page of pages)
        for (const [link, path, anchor] of read(page).matchAll(
            /\]\((?!http)([^)#]*)#?([^)]*)\)/g,
        )) {
            const target = path ? join(page, "..", path) : page
            assert.doesNotThrow(() => read(target), `${page}: ${link}`)
            if (anchor)
                assert.ok(
                    anchorsOf(target).includes(anchor),
                    `${page}: ${link}`,
                )
        }
})
