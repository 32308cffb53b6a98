// DeviceScript's `fetch` waits for a silent server for ever, and runs out of memory on endless headers.
import { millis, sleep } from "@devicescript/core"
import { Socket, URL } from "@devicescript/net"
import { dial } from "./dial"

const PATIENCE_MS = 5000
const MOST_LINES = 200
/** The rest of a line is dropped as it arrives. */
const KEPT_BYTES = 80
const LINE_FEED = 10

/** The named headers of a web server's answer, in lower case. Any status will do. */
export async function fetchHeaders(
    url: URL,
    names: string[],
): Promise<Record<string, string>> {
    const socket = await dial(url, "http", 80, 443)
    try {
        await socket.send(
            `HEAD ${url.path()} HTTP/1.1\r\nHost: ${url.host()}\r\n` +
                "Cache-Control: no-cache\r\nConnection: close\r\n\r\n",
        )
        const answer = new Answer(socket)
        for (;;) {
            const status = await answer.line()
            if (!status.startsWith("http/"))
                throw new Error("the server does not speak HTTP")
            const headers = await answer.headers(names)
            // A 100 or 103 only announces the answer.
            if (!status.split(" ")[1]?.startsWith("1")) return headers
        }
    } finally {
        await socket.close()
    }
}

class Answer {
    private unread = Buffer.alloc(0)
    private lines = 0
    private readonly deadline = millis() + PATIENCE_MS

    constructor(private readonly socket: Socket) {}

    /** Reads on to the next empty line. */
    async headers(names: string[]): Promise<Record<string, string>> {
        const headers: Record<string, string> = {}
        for (let line = await this.line(); line; line = await this.line())
            for (const name of names)
                if (line.startsWith(`${name}:`))
                    headers[name] = line.slice(name.length + 1).trim()
        return headers
    }

    /** The start of the next line, in lower case. It may end with or without a carriage return. */
    async line(): Promise<string> {
        if (++this.lines > MOST_LINES)
            throw new Error("the server's answer is too long")
        while (this.unread.indexOf(LINE_FEED) < 0)
            this.unread = this.first(KEPT_BYTES).concat(await this.receive())
        const end = this.unread.indexOf(LINE_FEED)
        // Bytes that end within a character can crash `toString`, so add a whole one.
        const bytes = this.first(Math.min(end, KEPT_BYTES)).concat(hex`20`)
        this.unread = this.unread.slice(end + 1)
        await sleep(0)
        return bytes.toString().trim().toLowerCase()
    }

    private first(most: number): Buffer {
        return this.unread.slice(0, Math.min(most, this.unread.length))
    }

    private async receive(): Promise<Buffer> {
        const leftMs = this.deadline - millis()
        const piece = leftMs > 0 ? await this.socket.recv(leftMs) : undefined
        if (piece === null) throw new Error("the server hung up")
        if (!piece) throw new Error("the server takes too long")
        return piece
    }
}
