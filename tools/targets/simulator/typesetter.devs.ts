// Lays texts out for typeset.ts, by the library's own rules.
import { sleep } from "@devicescript/core"
import { Message } from "../../../src/display/message"
import { segmentBuild, segmentView } from "../../../src/display/segments"
import { View } from "../../../src/display/view"
import { pointsOf } from "../../../src/parts/lists"
import { ask, note } from "./probes/host.devs"

interface Shape {
    digits: number
    points: number[]
    colonAfter?: number
}

/** One for each shape, since a part is never freed. */
const views: Record<string, View> = {}

/** Its part has no chip. */
function viewOf(shape: Shape): View {
    const key = JSON.stringify(shape)
    if (!views[key]) {
        const { digits, colonAfter } = shape
        const points = pointsOf(shape.points, digits)
        const hasColon = colonAfter !== undefined
        const build = segmentBuild(digits, points, hasColon, colonAfter)
        views[key] = segmentView({ send: async () => {} }, build, {
            refreshMs: 0,
        })
    }
    return views[key]
}

for (; ; await sleep(1)) {
    // The text is in hex, since the runtime's JSON knows only ASCII.
    const order = ask<{ shape: Shape; text: string }>({})
    if (!order) continue
    const view = viewOf(order.shape)
    const message = new Message(view)
    message.show(view, Buffer.from(order.text, "hex").toString())
    message.end()
    note({ cells: view.content().toString("hex"), colon: message.lightsColon })
}
