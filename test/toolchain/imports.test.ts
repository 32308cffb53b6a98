import assert from "node:assert/strict"
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { test } from "node:test"
import { ROOT } from "../../tools/toolchain/project"

const TOOLS = join(ROOT, "tools")
// Imports of types count too.
const RELATIVE_IMPORT = /(?:from |import\(?\s*)"(\.[^"]*)"/g

function importsOf(file: string): string[] {
    const text = readFileSync(join(TOOLS, file), "utf8")
    return [...text.matchAll(RELATIVE_IMPORT)]
        .map(([, path]) => join(dirname(file), path))
        .flatMap(path => [`${path}.ts`, join(path, "index.ts")])
        .filter(path => !path.startsWith("..") && existsSync(join(TOOLS, path)))
}

test("no file of the tools imports itself, by whatever detour", () => {
    const cleared = new Set<string>()
    const follow = (file: string, trail: string[]): void => {
        if (cleared.has(file)) return
        assert.ok(!trail.includes(file), [...trail, file].join(" > "))
        for (const next of importsOf(file)) follow(next, [...trail, file])
        cleared.add(file)
    }
    assert.ok(importsOf(join("toolchain", "compile.ts")).length)
    for (const file of readdirSync(TOOLS, { recursive: true }) as string[])
        if (file.endsWith(".ts")) follow(file, [])
})
