import assert from "node:assert/strict"
import { test } from "node:test"
import { recordWrites } from "../../tools/bench/record"
import { blankWrite, textWrite, type Write } from "../../tools/bus/writes"
import type { DisplayView } from "../../tools/rig/picture"
import type { Outcome } from "../../tools/rig/recording"

const services = { text: "sign" }

/** Records `text` on a display that sends only changes, and refreshes during these deliveries. */
function record(before: string, text: string, refreshes: number[]) {
    let [shown, count] = [before, 0]
    async function deliver([{ data }]: Write[]) {
        const next = Buffer.from(data).toString()
        const write = next === shown ? "" : `<${next}>`
        const vcd = write + (refreshes.includes(count++) ? "<refresh>" : "")
        shown = next
        return { picture: shown, vcd, active: !!vcd } as unknown as Outcome
    }
    const display = { services, picture: before } as unknown as DisplayView
    const write = text ? textWrite(services, text) : blankWrite(services)
    return recordWrites(deliver, display, [write], !!text)
}

test("a waveform holds the write alone, wherever a refresh falls", async () => {
    for (const refreshes of [[0], [1], [3], [5], [1, 3], [1, 5]])
        assert.equal((await record("A", "A", refreshes)).vcd, "<A>")
})

test("a refresh does not pass for a write that moved pins", async () => {
    assert.equal((await record("", "", [0])).active, false)
})

test("blanking a display is recorded once, since a second time would send nothing", async () => {
    assert.equal((await record("A", "", [])).vcd, "<>")
})
