import assert from "node:assert/strict"
import { test } from "node:test"
import { runOnVm } from "./vm"

async function freeBytes(program: string) {
    const { output, lines } = await runOnVm(
        `test/library/heap/${program}.devs.ts`,
        { gcStress: false },
    )
    assert.match(output, /OutOfMemory/)
    const last = lines.findLast(line => line.startsWith("free "))
    assert.ok(last, output)
    return Number(last.slice("free ".length))
}

test("10,000 more updates leave the heap no fuller", async t => {
    const few = await freeBytes("few")
    const many = await freeBytes("many")
    t.diagnostic(`${few} bytes fit after 400 updates, ${many} after 10,400`)
    // Holes too small for a block vary. The smallest leak, 8 bytes on one update in forty, is 2000.
    assert.ok(many >= few - 512, `${few} free bytes fell to ${many}`)
})
