import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { partNamed, PARTS } from "../../tools/rig/parts"
import { Rig } from "../../tools/rig/rig"

test("each start function of the library has a descriptor", () => {
    const exported = readFileSync("src/index.ts", "utf8").match(
        /\bstart[A-Z]\w+/g,
    )!
    assert.deepEqual(
        exported.toSorted(),
        [...PARTS.map(({ start }) => start), "startSegmentDisplay"].sort(),
    )
})

test("a part is found by its name and by its title", () => {
    for (const part of PARTS) {
        assert.equal(partNamed(part.name), part)
        assert.equal(partNamed(part.title), part)
    }
    assert.equal(partNamed("max7219"), undefined)
})

test("an unknown part is refused", () => {
    const wiring = {
        part: "tm1637",
        name: "clock",
        services: {},
        data: 2,
        clock: 3,
    }
    assert.throws(
        () => new Rig("nominal", [wiring as never]),
        /"tm1637".* tsm5052, /,
    )
})
