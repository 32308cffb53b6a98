import assert from "node:assert/strict"
import { Readable } from "node:stream"
import { test } from "node:test"
import { batchesOfLines, LONGEST_LINE } from "../../tools/client/lines"

async function linesOf(chunks: Iterable<Uint8Array>) {
    const lines = []
    for await (const batch of batchesOfLines(Readable.from(chunks)))
        lines.push(...batch)
    return lines
}

test("lines are the same wherever the stream is cut", async () => {
    const bytes = Buffer.from("\ufeff1\r\n\r\n23°\n\n last")
    for (let cut = 0; cut <= bytes.length; cut++)
        assert.deepEqual(
            await linesOf([bytes.subarray(0, cut), bytes.subarray(cut)]),
            ["1", "", "23°", "", " last"],
        )
})

test("no input is no line, and a last newline adds none", async () => {
    assert.deepEqual(await linesOf([]), [])
    assert.deepEqual(await linesOf([Buffer.from("1\n")]), ["1"])
})

test("of a very long line only the start is kept, and the next is whole", async () => {
    const chunks = Array(100).fill(Buffer.alloc(65536, "x"))
    assert.deepEqual(await linesOf([...chunks, Buffer.from("\n7\n")]), [
        "x".repeat(LONGEST_LINE),
        "7",
    ])
})
