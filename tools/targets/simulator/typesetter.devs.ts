// Lays texts out for typeset.ts, by the library's own rules.
import { sleep } from "@devicescript/core"
import { Message } from "../../../src/display/message"
import { segmentBuild, segmentView } from "../../../src/display/segments"
import { pointsOf } from "../../../src/parts/lists"
import { ask, note } from "./probes/host.devs"

interface Order {
    /** As hex, since the runtime's JSON knows only ASCII. */
    text: string
    digits: number
    points: number[]
    colonAfter?: number
}

for (; ; await sleep(1)) {
    const order = ask<Order>({})
    if (!order) continue
    const { digits, colonAfter } = order
    const points = pointsOf(order.points, digits)
    const hasColon = colonAfter !== undefined
    const build = segmentBuild(digits, points, hasColon, colonAfter)
    // A part that is never started sends nothing.
    const view = segmentView({ send: undefined }, build, {})
    const message = new Message(view)
    message.show(view, Buffer.from(order.text, "hex").toString())
    message.end()
    note({ cells: view.content().toString("hex"), colon: message.lightsColon })
}
