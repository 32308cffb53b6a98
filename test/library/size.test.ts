import assert from "node:assert/strict"
import { test } from "node:test"
import { bytecodeSize, SIZED_PROGRAMS } from "../../benchmark/sizes"

for (const sized of SIZED_PROGRAMS)
    test(`${sized.title} is within ${sized.limitKB} KB`, async () => {
        const { bytes, limitBytes } = await bytecodeSize(sized)
        assert.ok(bytes <= limitBytes, `${bytes} bytes`)
    })
