import assert from "node:assert/strict"
import { test } from "node:test"
import { findDisplay } from "../../tools/bench/find-display"
import type { DisplayView, Snapshot } from "../../tools/rig/picture"

function snapshotOf(parts: Record<string, string | undefined>): Snapshot {
    const displays = Object.entries(parts).map(
        ([name, part]) => ({ name, part, services: {} }) as DisplayView,
    )
    return { source: "nominal", displays, violations: [], console: [] }
}

async function found(name: string, parts: Record<string, string | undefined>) {
    return (await findDisplay(name, async () => snapshotOf(parts))).name
}

test("a part is found as its datasheet spells it, on the bench and on a board", async () => {
    for (const [spelling, part] of [
        ["LTM-8522G", "ltm8522"],
        ["ltm-8522", "ltm8522"],
        ["LTM\u20118522G", "ltm8522"],
        ["HDSP-253x", "hdsp253x"],
        ["HDSP-2531", "hdsp253x"],
        ["TSM 5052P", "tsm5052"],
        ["MM5451", "m5450"],
    ]) {
        assert.equal(await found(spelling, { a: "m5481", b: part }), "b")
        const board = { m5481: undefined, [part]: undefined }
        assert.equal(await found(spelling, board), part)
    }
})

test("a display's own name comes before a part's, and a doubt is named", async () => {
    const parts = {
        left: "tm1652",
        right: "tm1652",
        M5481: "ltm8522",
        b: "m5481",
    }
    assert.equal(await found("m5481", parts), "M5481")
    await Promise.all([
        assert.rejects(found("TM1652", parts), /several .*: left, right\.$/),
        assert.rejects(found("HDSP-2112", parts), /Unknown display/),
    ])
})
