import { EventEmitter, once } from "node:events"
import {
    createServer,
    type IncomingMessage,
    type ServerResponse,
} from "node:http"
import type { Duplex } from "node:stream"
import { listen } from "../../bus/listen"
import { BENCH_PORT, BENCH_URL, HUB_URL, LOOPBACK } from "../../bus/ports"
import { UserError } from "../../command"
import type { Subject } from "../subject"
import { buildPage, type Page } from "./build"
import { readInputRequest } from "./input-request"
import { SnapshotFeed } from "./snapshot-feed"

/** By this `Server` header, `show` tells our server from another program on the port. */
export const SERVER_NAME = "devicescript-led-displays"

const HOSTS = [`${LOOPBACK}:${BENCH_PORT}`, `localhost:${BENCH_PORT}`]
const SOCKETS = [HUB_URL, ...HOSTS.map(host => `ws://${host}`)]
const HEADERS = {
    server: SERVER_NAME,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    "content-security-policy": `default-src 'self'; img-src data:; connect-src 'self' ${SOCKETS.join(" ")}; frame-ancestors 'none'`,
}

/** Keeps out other sites' pages, also those whose name has been pointed at loopback. */
function isLocal({ headers: { host, origin } }: IncomingMessage): boolean {
    if (!host || !HOSTS.includes(host)) return false
    return origin === undefined || origin === `http://${host}`
}

function begin(response: ServerResponse, type: string, status = 200): void {
    const headers = { ...HEADERS, "content-type": `${type}; charset=utf-8` }
    response.writeHead(status, headers).flushHeaders()
}

function refuse(response: ServerResponse, status: number, why: string): void {
    begin(response, "text/plain", status)
    response.end(`${why}\n`)
}

/** Serves the bench page, tells it and `show` what the displays light, and lets it and `input` work the stand-ins. */
export class BenchServer {
    private readonly events = new EventEmitter()
    // The port is claimed first, so that a `show` during the start waits instead of starting a rival.
    private readonly ready = once(this.events, "ready").then(
        ([subject]): Subject => subject,
    )
    private readonly feed = new SnapshotFeed(this.ready)
    /** Built when it is first asked for, since most runs never are. */
    private page?: Promise<Page>
    private readonly http = createServer((request, response) =>
        this.answer(request, response).catch(() => response.destroy()),
    ).on("upgrade", (request, socket, head) =>
        this.upgrade(request, socket, head),
    )

    static async open(): Promise<BenchServer> {
        const server = new BenchServer()
        await listen(server.http, BENCH_PORT)
        return server
    }

    serve(subject: Subject): void {
        this.events.emit("ready", subject)
    }

    close(): void {
        this.http.close().closeAllConnections()
        this.feed.close()
    }

    private upgrade(
        request: IncomingMessage,
        socket: Duplex,
        head: Buffer,
    ): void {
        if (isLocal(request) && request.url === "/snapshots")
            this.feed.admit(request, socket, head)
        else socket.destroy()
    }

    private async answer(
        request: IncomingMessage,
        response: ServerResponse,
    ): Promise<void> {
        if (!isLocal(request)) return refuse(response, 403, `Open ${BENCH_URL}`)
        const { pathname, searchParams } = new URL(request.url!, BENCH_URL)
        const method = pathname === "/input" ? "POST" : "GET"
        if (request.method !== method)
            return refuse(response, 405, `Use ${method}.`)
        if (pathname === "/input") return this.work(request, response)
        if (pathname === "/snapshot") return this.sendSnapshot(response)
        if (pathname === "/watch") return this.watch(searchParams, response)
        const file = (await (this.page ??= buildPage())).get(pathname)
        if (!file) return refuse(response, 404, "Not found.")
        begin(response, file.type)
        response.end(file.body)
    }

    private async sendSnapshot(response: ServerResponse): Promise<void> {
        begin(response, "application/json")
        const subject = await this.ready
        response.end(JSON.stringify(subject.snapshot()))
    }

    private async work(
        request: IncomingMessage,
        response: ServerResponse,
    ): Promise<void> {
        const input = await readInputRequest(request)
        if (!input) return refuse(response, 400, "That is no input request.")
        const subject = await this.ready
        if (!subject.work) return refuse(response, 404, "There are no inputs.")
        try {
            const peripheral = await subject.work(input)
            begin(response, "application/json")
            response.end(JSON.stringify(peripheral))
        } catch (error) {
            if (!(error instanceof UserError)) throw error
            refuse(response, 400, error.message)
        }
    }

    /** Sends the headers once it is watching, and the outcome once the write has come to rest. */
    private async watch(
        query: URLSearchParams,
        response: ServerResponse,
    ): Promise<void> {
        const subject = await this.ready
        if (response.destroyed) return
        const cancel = new AbortController()
        response.on("close", () => cancel.abort())
        const outcome = subject.watch?.(query, cancel.signal)
        if (!outcome) return refuse(response, 404, "No such chip model.")
        begin(response, "application/json")
        response.end(JSON.stringify(await outcome))
    }
}
