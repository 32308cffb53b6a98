import assert from "node:assert/strict"
import { test } from "node:test"
import { bytecodeSize, SIZED_PROGRAMS } from "../../benchmark/sizes"

// The programs are over the benchmark's targets: see docs/performance.md. This keeps them from growing unnoticed.
const HELD_KB: Record<string, number> = {
    "one-part": 26.5,
    "one-tm1652": 28,
    "all-five": 42,
}

for (const sized of SIZED_PROGRAMS)
    test(`${sized.title} is within ${HELD_KB[sized.program]} KB`, async () => {
        const { bytes } = await bytecodeSize(sized)
        assert.ok(bytes <= HELD_KB[sized.program] * 1024, `${bytes} bytes`)
    })
