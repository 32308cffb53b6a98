import { EventEmitter } from "node:events"
import { createServer as createHttpServer } from "node:http"
import { createServer, type Server, type Socket } from "node:net"
import { WebSocketServer, type WebSocket } from "ws"
import {
    isFrame,
    isTwinMessage,
    LARGEST_MESSAGE,
    MessageReader,
    withLength,
} from "./frames"
import { Link } from "./link"
import { listen } from "./listen"
import { isAdmitted } from "./origins"
import { HUB_TCP_PORT, HUB_WEBSOCKET_PORT } from "./ports"

/** Minutes of traffic. A client that leaves more than this unread is dropped. */
const MOST_UNSENT_BYTES = 256 * 1024

interface Member {
    /** Bytes that it has not taken yet. */
    unsent(): number
    send(frame: Uint8Array): void
    drop(): void
}

interface HubEvents {
    /** A page of this origin was kept out. */
    refused: [origin: string]
}

/** Passes each Jacdac frame from one client to all the others, in one order, and carries nothing else. */
export class Hub extends EventEmitter<HubEvents> {
    private readonly members = new Set<Member>()
    private readonly sockets = new Set<Socket>()
    private readonly queue: [sender: Member, frame: Uint8Array][] = []
    private readonly servers: Server[] = []

    /** Listens on loopback. `allowedOrigins` are admitted beside local pages and the official dashboard. */
    async listen(allowedOrigins: string[] = []): Promise<void> {
        await this.serve(this.webServer(allowedOrigins), HUB_WEBSOCKET_PORT)
        await this.serve(
            createServer(socket => this.admitSocket(socket)),
            HUB_TCP_PORT,
        )
    }

    /** A client in this process, which needs no port. */
    join(): Link {
        const member: Member = {
            unsent: () => 0,
            // jacdac-ts marks the frames that it is given.
            send: frame => link.emit("frame", Uint8Array.from(frame)),
            drop() {},
        }
        const link: Link = new Link(
            frame => this.members.has(member) && this.pass(member, frame),
            () => this.drop(member),
        )
        this.members.add(member)
        return link
    }

    close(): void {
        for (const server of this.servers) server.close()
        for (const socket of this.sockets) socket.destroy()
    }

    private async serve(server: Server, port: number): Promise<void> {
        server.on("connection", socket => {
            this.sockets.add(socket.setNoDelay())
            socket.on("close", () => this.sockets.delete(socket))
            // An error is always followed by "close".
            socket.on("error", () => {})
        })
        await listen(server, port)
        this.servers.push(server)
    }

    private webServer(allowedOrigins: string[]): Server {
        const webSockets = new WebSocketServer({
            noServer: true,
            maxPayload: LARGEST_MESSAGE,
            verifyClient: ({ origin }, answer) => {
                const admitted = isAdmitted(origin, allowedOrigins)
                if (!admitted) this.emit("refused", origin)
                answer(admitted, 403)
            },
        })
        return createHttpServer((_, response) =>
            response
                .writeHead(426, { connection: "close" })
                .end("This port carries Jacdac frames over WebSocket.\n"),
        ).on("upgrade", (request, socket, head) =>
            webSockets.handleUpgrade(request, socket, head, webSocket =>
                this.admitWebSocket(webSocket),
            ),
        )
    }

    private admitWebSocket(socket: WebSocket): void {
        const member: Member = {
            unsent: () => socket.bufferedAmount,
            send: frame => socket.send(frame),
            drop: () => socket.terminate(),
        }
        this.members.add(member)
        socket.on("message", (data: Buffer, isBinary) => {
            if (isBinary) this.receive(member, data)
            else this.drop(member)
        })
        // Each is answered, and the answers pile up like frames.
        socket.on("ping", () => this.dropIfBehind(member))
        socket.on("error", () => this.drop(member))
        socket.on("close", () => this.drop(member))
    }

    private admitSocket(socket: Socket): void {
        const member: Member = {
            unsent: () => socket.writableLength,
            send: frame => socket.write(withLength(frame)),
            drop: () => socket.destroy(),
        }
        const reader = new MessageReader(message =>
            this.receive(member, message),
        )
        this.members.add(member)
        socket.on("data", bytes => {
            if (!reader.push(bytes)) this.drop(member)
        })
        socket.on("close", () => this.drop(member))
    }

    private receive(sender: Member, message: Uint8Array): void {
        // A page can post to the TCP port too. Its first bytes are no frame, so nothing after them counts.
        if (!this.members.has(sender) || isTwinMessage(message)) return
        if (isFrame(message)) this.pass(sender, message)
        else this.drop(sender)
    }

    private pass(sender: Member, frame: Uint8Array): void {
        // A link in this process may answer at once. Its frame waits until all have had this one.
        if (this.queue.push([sender, frame]) > 1) return
        try {
            for (const [from, next] of this.queue)
                for (const member of this.members) {
                    if (member === from) continue
                    member.send(next)
                    this.dropIfBehind(member)
                }
        } finally {
            this.queue.length = 0
        }
    }

    private dropIfBehind(member: Member): void {
        if (member.unsent() > MOST_UNSENT_BYTES) this.drop(member)
    }

    private drop(member: Member): void {
        this.members.delete(member)
        member.drop()
    }
}
