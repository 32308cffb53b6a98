import assert from "node:assert/strict"
import { readdirSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { ROOT } from "../../tools/toolchain"
import { runOnVm } from "./vm"

// VM_TESTS names another folder, or one program.
const wanted = process.env.VM_TESTS ?? "test/vm"
const programs = wanted.endsWith(".ts")
    ? [wanted]
    : readdirSync(join(ROOT, wanted))
          .filter(file => file.endsWith(".ts"))
          .map(file => `${wanted}/${file}`)

/** The log has each test's name, indented, followed by its exception if it failed. */
function resultsIn(lines: string[]) {
    const results: { name: string; log: string[] }[] = []
    for (const line of lines) {
        if (line.startsWith("tests: ")) break
        if (/^ {2}\S/.test(line)) results.push({ name: line.trim(), log: [] })
        else results.at(-1)?.log.push(line)
    }
    return results
}

for (const program of programs)
    test(`on the VM: ${program}`, async t => {
        const { status, output, lines } = await runOnVm(program)
        const results = resultsIn(lines)
        for (const { name, log } of results)
            await t.test(name, () =>
                assert.doesNotMatch(log.join("\n"), /^Exception/m),
            )
        const count = results.length
        assert.ok(
            count > 0 &&
                status === 0 &&
                lines.includes(`tests: ${count}, pass: ${count}, error: 0`),
            output.slice(-2000),
        )
    })
