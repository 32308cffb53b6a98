import assert from "node:assert/strict"
import {
    mkdirSync,
    readdirSync,
    readFileSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { basename, join } from "node:path"
import { test } from "node:test"
import { ROOT } from "../../tools/toolchain"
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

/** Runs each example as a module of its own, which an error names, and then `end`. */
async function runTogether(group: typeof examples, end = "") {
    assert.ok(group.length > 0)
    const write = (name: string, text: string) =>
        writeFileSync(join(ROOT, FOLDER, `${name}.ts`), text)
    rmSync(join(ROOT, FOLDER), { recursive: true, force: true })
    mkdirSync(join(ROOT, FOLDER), { recursive: true })
    for (const { name, code } of group) write(name, code)
    write("all", group.map(({ name }) => `import "./${name}"\n`).join("") + end)
    const { status, output } = await runOnVm(`${FOLDER}/all.ts`)
    assert.equal(status, 0, output)
}

// An example that is a test ends the program itself, with its verdict.
const isTest = ({ code }: { code: string }) =>
    code.includes("@devicescript/test")

const programs = examples.filter(example => !isTest(example))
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
