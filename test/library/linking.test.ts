import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { compile, DEBUG_FILE, type DebugInfo } from "../../tools/toolchain"

const LINK_FILE =
    /@devicescript\/(spi|i2c)\/|src\/uart\/(spi|samples|sc16is750|jacdac)\./

/** The links, and the runtime's packages for them, that a program has any function of. */
function linksIn({ functions, sources }: DebugInfo) {
    const links = new Set<string>()
    for (const { name, location } of functions) {
        // `@devicescript/server` itself constructs one, which does nothing.
        if (name === "SPI") continue
        let offset = location?.[0] ?? Infinity
        const source = sources.find(({ length }) => (offset -= length) < 0)
        const match = LINK_FILE.exec(source?.path ?? "")
        if (match) links.add(match[1] ? `runtime ${match[1]}` : match[2])
    }
    return [...links].sort()
}

for (const [entry, links] of [
    ["benchmark/programs/one-part.devs.ts", []],
    [
        "benchmark/programs/one-tm1652.devs.ts",
        ["runtime spi", "samples", "spi"],
    ],
    ["test/library/bridged.devs.ts", ["sc16is750"]],
] as const)
    test(`${entry} has only the links that it uses, and leaves the sensor scan alone`, async () => {
        const bytecode = readFileSync(await compile(entry))
        const debugInfo = JSON.parse(readFileSync(DEBUG_FILE, "utf8"))
        assert.deepEqual(linksIn(debugInfo), links)
        assert.ok(!bytecode.includes("scanI2C"), "sets scanI2C")
    })
