// Servers on loopback, good and bad.
import { once } from "node:events"
import http from "node:http"
import net from "node:net"
import type { TestContext } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import tls from "node:tls"
import { Aedes, type AedesOptions } from "aedes"

export type Handler = (socket: net.Socket) => void

/** A port on loopback whose server the test can swap. Each swap drops the connections. */
export async function listen(t: TestContext, handler: Handler) {
    const sockets = new Set<net.Socket>()
    const server = net.createServer(socket => {
        sockets.add(socket.on("error", () => {}))
        handler(socket)
    })
    const drop = () => sockets.forEach(socket => socket.destroy())
    const leave = () => {
        server.close()
        drop()
    }
    await once(server.listen(0, "127.0.0.1"), "listening")
    const { port } = server.address() as net.AddressInfo
    t.after(leave)
    return {
        host: `127.0.0.1:${port}`,
        leave,
        become(next: Handler) {
            handler = next
            drop()
            if (!server.listening) server.listen(port, "127.0.0.1")
        },
    }
}

/** Answers a request with `first`, and then with `rest` for as long as the client stays. */
export function endless(
    first: string | Buffer,
    rest: string | Buffer,
    everyMs = 5,
): Handler {
    return socket =>
        socket.once("data", () => {
            socket.write(first)
            const timer = setInterval(() => socket.write(rest), everyMs)
            socket.on("close", () => clearInterval(timer))
        })
}

/** Answers a request with these pieces, one by one, and hangs up. */
export function answering(...pieces: string[]): Handler {
    return socket =>
        socket.once("data", async () => {
            for (const piece of pieces) {
                socket.write(piece)
                await delay(30)
            }
            socket.end()
        })
}

export const silent: Handler = socket => void socket.resume()

export function webServer(date?: string, status = 200): Handler {
    const server = http.createServer((_, response) => {
        response.sendDate = false
        response.writeHead(status, date ? { date } : {}).end()
    })
    return socket => void server.emit("connection", socket)
}

export const at = (time: string) => `Mon, 21 Dec 2026 ${time} GMT`

export async function startBroker(t: TestContext, options: AedesOptions = {}) {
    const broker = await Aedes.createBroker(options)
    t.after(() => broker.close())
    return {
        broker,
        handle: (socket: net.Socket) => void broker.handle(socket),
        publish: (
            payload: string | Buffer,
            retain = true,
            topic = "hall/sign",
        ) =>
            new Promise(resolve =>
                broker.publish(
                    {
                        cmd: "publish",
                        topic,
                        payload,
                        retain,
                        qos: 0,
                        dup: false,
                    },
                    resolve,
                ),
            ),
    }
}

/** An MQTT message of under 16 KB, on the topic "x". */
export function publishPacket(message: string) {
    const body = Buffer.from(`\0\x01x${message}`)
    const { length } = body
    const size = length < 128 ? [length] : [length | 128, length >> 7]
    return Buffer.concat([Buffer.from([0x30, ...size]), body])
}

/** `pem` holds the key and the certificate. */
export function overTls(pem: Buffer, handler: Handler): Handler {
    const server = tls.createServer({ key: pem, cert: pem }, handler)
    return socket => void server.emit("connection", socket)
}
