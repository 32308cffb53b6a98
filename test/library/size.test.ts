import assert from "node:assert/strict"
import { test } from "node:test"
import { bytecodeSize, SIZED_PROGRAMS } from "../../benchmark/sizes"

// Over its target, as docs/performance.md says. This keeps it from growing further.
const CEILINGS_KB: Record<string, number> = { "one-tm1652": 20.75 }

for (const sized of SIZED_PROGRAMS) {
    const limitKB = CEILINGS_KB[sized.program] ?? sized.limitKB
    test(`${sized.title} is within ${limitKB} KB`, async () => {
        const { bytes } = await bytecodeSize(sized)
        assert.ok(bytes <= limitKB * 1024, `${bytes} bytes`)
    })
}
