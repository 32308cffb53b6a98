import assert from "node:assert/strict"
import { test } from "node:test"
import { Typesetter } from "../../tools/targets/simulator/typeset"

const CLOCK = { points: Array(4).fill("none"), colons: [{ after: 2 }] }
const METER = { points: Array(3).fill("low"), colons: [] }

test("each of a pipe's many texts is laid out afresh, in the same memory", async () => {
    const typesetter = await Typesetter.start()
    const cases = [
        [CLOCK, "1:07", "00063f07", true],
        [CLOCK, "107", "063f0700", false],
        [METER, "1.07", "863f07", false],
        [METER, "107".padEnd(236, "8"), "063f07", false],
    ]
    for (let round = 0; round < 100; round++)
        for (const [shape, text, cells, colon] of cases)
            assert.deepEqual(
                await typesetter.layOut(shape, Buffer.from(text)),
                {
                    cells: Buffer.from(cells, "hex"),
                    colon,
                },
            )
})
