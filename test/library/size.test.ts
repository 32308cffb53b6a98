import assert from "node:assert/strict"
import { test } from "node:test"
import { codeSize, SIZED_PROGRAMS } from "../../benchmark/sizes"

for (const sized of SIZED_PROGRAMS.filter(({ limitBytes }) => limitBytes))
    test(`${sized.title} is within the benchmark's ceiling`, async () => {
        const { bytes, limitBytes } = await codeSize(sized)
        assert.ok(bytes <= limitBytes!, `${bytes} bytes`)
    })
