import assert from "node:assert/strict"
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { test } from "node:test"
import { ROOT } from "../../tools/toolchain/project"

// Imports of types count too.
const RELATIVE_IMPORT = /(?:from |import\(?\s*)"(\.[^"]*)"/g

function importsOf(file: string): string[] {
    const text = readFileSync(join(ROOT, file), "utf8")
    return [...text.matchAll(RELATIVE_IMPORT)]
        .map(([, path]) => join(dirname(file), path))
        .flatMap(path => [`${path}.ts`, join(path, "index.ts")])
        .filter(path => existsSync(join(ROOT, path)))
}

test("no file of the library or the tools imports itself, by whatever detour", () => {
    const cleared = new Set<string>()
    const follow = (file: string, trail: string[]): void => {
        if (cleared.has(file)) return
        assert.ok(!trail.includes(file), [...trail, file].join(" > "))
        for (const next of importsOf(file)) follow(next, [...trail, file])
        cleared.add(file)
    }
    assert.ok(importsOf(join("tools", "toolchain", "compile.ts")).length)
    for (const folder of ["src", "tools"])
        for (const file of readdirSync(join(ROOT, folder), { recursive: true }))
            if (`${file}`.endsWith(".ts")) follow(join(folder, `${file}`), [])
})
