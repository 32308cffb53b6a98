import { EventEmitter, once } from "node:events"
import { connect } from "node:net"
import { MessageReader, withLength } from "./frames"
import { HUB_TCP_PORT, LOOPBACK } from "./ports"

/** Raw Jacdac frames to and from the hub, in order. */
export class Link extends EventEmitter<{ frame: [Uint8Array]; lost: [] }> {
    constructor(
        readonly send: (frame: Uint8Array) => void,
        readonly close: () => void,
    ) {
        super()
    }
}

/** Joins the hub of another process. */
export async function dialHub(): Promise<Link> {
    const socket = connect(HUB_TCP_PORT, LOOPBACK).setNoDelay()
    await once(socket, "connect")
    const link = new Link(
        frame => socket.writable && socket.write(withLength(frame)),
        () => socket.end().unref(),
    )
    const reader = new MessageReader(frame => link.emit("frame", frame))
    socket.on("data", bytes => reader.push(bytes))
    // An error is always followed by "close".
    socket.on("error", () => {}).on("close", () => link.emit("lost"))
    return link
}
