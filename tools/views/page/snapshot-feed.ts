import type { IncomingMessage } from "node:http"
import type { Duplex } from "node:stream"
import { WebSocketServer, type WebSocket } from "ws"
import type { Subject } from "../subject"

const REFRESH_MS = 40

/**
 * Sends each open page the snapshot whenever it has changed. It uses WebSockets because a browser
 * allows a site only six other connections, which six tabs would hold for good.
 */
export class SnapshotFeed {
    // A page has nothing to say here.
    private readonly server = new WebSocketServer({
        noServer: true,
        maxPayload: 1,
    })

    constructor(private readonly subject: Promise<Subject>) {}

    admit(request: IncomingMessage, socket: Duplex, head: Buffer): void {
        this.server.handleUpgrade(request, socket, head, page => {
            page.on("error", () => page.terminate())
            void this.feed(page)
        })
    }

    close(): void {
        for (const page of this.server.clients) page.terminate()
    }

    private async feed(page: WebSocket): Promise<void> {
        const subject = await this.subject
        if (page.readyState !== page.OPEN) return
        let sent = ""
        const timer = setInterval(() => {
            if (page.bufferedAmount) return
            const snapshot = JSON.stringify(subject.snapshot())
            if (snapshot !== sent) page.send((sent = snapshot))
        }, REFRESH_MS)
        page.on("close", () => clearInterval(timer))
    }
}
