// DeviceScript's `fetch` waits for a silent server for ever, and runs out of memory on endless headers.
import { millis } from "@devicescript/core"
import { URL } from "@devicescript/net"
import { dial } from "./dial"

const PATIENCE_MS = 5000
/** In bytes of the heap, where each one that is not UTF-8 takes three. */
const LONGEST_HEAD = 4096
/** A router that does not know the time says 1970, or 2000. */
const EARLIEST_YEAR = 2024

/** The seconds since midnight UTC, by a web server's Date header. Any status will do. */
export async function fetchSecondOfDay(address: string): Promise<number> {
    const head = (await fetchHead(new URL(address))).toLowerCase()
    const at = head.indexOf("\r\ndate:")
    if (!head.startsWith("http/") || at < 0)
        throw new Error("the server sent no Date")
    // "mon, 21 dec 2026 09:33:31 gmt"
    const date = head.slice(at + 7, at + 40).trim()
    const hour = twoDigits(date, 17)
    const minute = twoDigits(date, 20)
    const second = twoDigits(date, 23)
    const year = twoDigits(date, 12) * 100 + twoDigits(date, 14)
    const isTime = hour < 24 && minute < 60 && second <= 60
    if (!(isTime && year >= EARLIEST_YEAR && date.slice(25, 29) === " gmt"))
        throw new Error("the server's Date makes no sense")
    return (hour * 60 + minute) * 60 + second
}

/** NaN unless both are digits. */
function twoDigits(text: string, at: number): number {
    return parseInt(text.charAt(at)) * 10 + parseInt(text.charAt(at + 1))
}

/** The answer's headers, or as much of them as comes in time and fits. */
async function fetchHead(url: URL): Promise<string> {
    const socket = await dial(url, "http", 80, 443)
    try {
        await socket.send(
            `HEAD ${url.path()} HTTP/1.1\r\nHost: ${url.host()}\r\n` +
                "Cache-Control: no-cache\r\nConnection: close\r\n\r\n",
        )
        const deadline = millis() + PATIENCE_MS
        let head = ""
        while (head.byteLength < LONGEST_HEAD && millis() < deadline) {
            const piece = await socket.recv(deadline - millis())
            if (!piece) break
            // Bytes that end within a character can crash `toString`, so add a whole one.
            head += piece
                .concat(hex`20`)
                .toString()
                .slice(0, -1)
            const end = head.indexOf("\r\n\r\n")
            if (end >= 0) return head.slice(0, end)
        }
        return head
    } finally {
        await socket.close()
    }
}
