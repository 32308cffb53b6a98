import { EventEmitter, once } from "node:events"
import { connect, type Socket } from "node:net"
import { MessageReader, withLength } from "./frames"
import { HUB_TCP_PORT, LOOPBACK } from "./ports"

/** Raw Jacdac frames to and from the hub, in order. */
export class HubLink extends EventEmitter<{ frame: [Uint8Array]; close: [] }> {
    private constructor(private readonly socket: Socket) {
        super()
        const reader = new MessageReader(frame => this.emit("frame", frame))
        socket.on("data", bytes => reader.push(bytes))
        // An error is always followed by "close".
        socket.on("error", () => {})
        socket.on("close", () => this.emit("close"))
    }

    static async open(): Promise<HubLink> {
        const socket = connect(HUB_TCP_PORT, LOOPBACK).setNoDelay()
        await once(socket, "connect")
        return new HubLink(socket)
    }

    send(frame: Uint8Array): void {
        if (this.socket.writable) this.socket.write(withLength(frame))
    }

    close(): void {
        this.socket.end()
        this.socket.unref()
    }
}
