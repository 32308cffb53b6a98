import assert from "node:assert/strict"
import { EventEmitter } from "node:events"
import { test } from "node:test"
import { watchRestarts } from "../../tools/client/restarts"
import { DEVICE_PACKET_ANNOUNCE } from "../../tools/jacdac"

/** The places in a run of announcements at which a restart is seen. */
function restartsIn(counts: number[]) {
    const bus = new EventEmitter()
    const device = { restartCounter: 0 }
    const seen: number[] = []
    let place = 0
    watchRestarts(bus as never, () => seen.push(place))
    for ([place, device.restartCounter] of counts.entries())
        bus.emit(DEVICE_PACKET_ANNOUNCE, device)
    return seen
}

test("a restart is seen even if its count is no lower than the last", () => {
    assert.deepEqual(restartsIn([13, 14, 15, 15, 15]), [])
    assert.deepEqual(restartsIn([15, 2, 3]), [1])
    assert.deepEqual(restartsIn([2, 2, 3, 6, 7]), [1, 3])
})
