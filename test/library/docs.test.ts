import assert from "node:assert/strict"
import {
    mkdirSync,
    readdirSync,
    readFileSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { ROOT } from "../../tools/toolchain"
import { runOnVm } from "./vm"

const FOLDER = ".devicescript/examples"
const pages = [
    "README.md",
    ...readdirSync(join(ROOT, "docs"))
        .filter(file => file.endsWith(".md"))
        .map(file => `docs/${file}`),
]
const read = (page: string) => readFileSync(join(ROOT, page), "utf8")

/** One program that runs each example of a page as a module of its own. */
function writeProgram(examples: string[]) {
    const write = (file: string, text: string) =>
        writeFileSync(join(ROOT, FOLDER, file), text)
    rmSync(join(ROOT, FOLDER), { recursive: true, force: true })
    mkdirSync(join(ROOT, FOLDER), { recursive: true })
    examples.forEach((code, i) =>
        write(
            `example${i}.ts`,
            code.replaceAll(
                /"devicescript-led-displays(\/src)?/g,
                '"../../src',
            ),
        ),
    )
    const imports = examples.map((_, i) => `import "./example${i}"\n`).join("")
    // An example that is a test ends the program itself, with its verdict.
    const end = examples.join().includes("@devicescript/test")
        ? ""
        : 'import { restart } from "@devicescript/core"\nrestart()\n'
    write("page.ts", imports + end)
    return `${FOLDER}/page.ts`
}

for (const page of pages) {
    const examples = [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(
        match => match[1],
    )
    if (examples.length)
        test(`the examples of ${page} compile and run`, async () => {
            const { status, output } = await runOnVm(writeProgram(examples))
            assert.equal(status, 0, output)
        })
}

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
