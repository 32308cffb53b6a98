import assert from "node:assert/strict"
import { test } from "node:test"
import { findService } from "../../tools/bus/services"
import { readPicture } from "../../tools/targets/serial/registers"
import { workbench } from "../check/workbench"

test("a board's registers tell where its points and its colon are", async t => {
    const { bus, rig, stop } = await workbench("tm1652", {
        digits: 4,
        colon: [2],
        colonAfter: 1,
        points: [3],
    })
    t.after(stop)
    const read = await readPicture(await findService(bus, "mine"))
    assert.deepEqual(
        { ...read, outputs: [] },
        { ...rig.picture("mine"), outputs: [] },
    )
})
