import assert from "node:assert/strict"
import { once } from "node:events"
import { connect } from "node:net"
import { after, before, test, type TestContext } from "node:test"
import { WebSocket } from "ws"
import { withLength } from "../../tools/bus/frames"
import { Hub } from "../../tools/bus/hub"
import { dialHub } from "../../tools/bus/link"
import { parseOrigin } from "../../tools/bus/origins"
import { HUB_TCP_PORT, HUB_URL, LOOPBACK } from "../../tools/bus/ports"
import { Packet } from "../../tools/jacdac"

const hub = new Hub()
before(async () => {
    await hub.listen([parseOrigin("https://Friend.example/some/page")])
})
after(() => hub.close())

function frame(mark: number, size = 4) {
    const packet = Packet.from(0x80, new Uint8Array(size).fill(mark))
    packet.serviceIndex = 1
    return new Uint8Array(packet.toBuffer())
}

async function webClient(t: TestContext, origin?: string) {
    const socket = new WebSocket(HUB_URL, { origin })
    socket.on("error", () => {})
    t.after(() => socket.terminate())
    await once(socket, "open")
    return socket
}

async function tcpClient(t: TestContext) {
    const socket = connect(HUB_TCP_PORT, LOOPBACK).on("error", () => {})
    t.after(() => socket.destroy())
    await once(socket, "connect")
    return socket
}

const closed = (socket: WebSocket | ReturnType<typeof connect>) =>
    new Promise(resolve => socket.on("close", resolve))

/** Two well-behaved clients. `check` fails if they have heard anything else, or can no longer talk. */
async function bystanders(t: TestContext) {
    const link = await dialHub()
    t.after(() => link.close())
    const web = await webClient(t)
    const heard: Uint8Array[] = []
    link.on("frame", frame => heard.push(frame))
    return async function check() {
        web.send(frame(7))
        await once(link, "frame")
        assert.deepEqual(heard, [frame(7)])
    }
}

test("passes frames between WebSocket and TCP, but not back to the sender", async t => {
    const link = await dialHub()
    t.after(() => link.close())
    const web = await webClient(t)
    web.send(frame(1, 236))
    assert.deepEqual(await once(link, "frame"), [frame(1, 236)])
    link.send(frame(2, 1))
    const [message] = await once(web, "message")
    assert.deepEqual(new Uint8Array(message), frame(2, 1))
})

for (const origin of [
    undefined,
    "http://127.0.0.1:8084",
    "http://localhost:3000",
    "https://[::1]",
    "https://jacdac.github.io",
    "https://friend.example",
])
    test(`admits the origin ${origin}`, async t => {
        assert.equal((await webClient(t, origin)).readyState, WebSocket.OPEN)
    })

for (const origin of [
    "https://example.org",
    "null",
    "file://",
    "http://jacdac.github.io",
    "https://jacdac.github.io.example.org",
    "https://other.github.io",
    "http://localhost.example.org",
    "http://127.0.0.1.example.org",
    "http://localhost@example.org",
    "https://friend.example:444",
])
    test(`keeps out the origin ${origin}`, async t => {
        const refused = once(hub, "refused")
        await assert.rejects(webClient(t, origin), /403/)
        assert.deepEqual(await refused, [origin])
    })

test("--allow-origin takes one site only", () => {
    for (const text of ["*", "example.org", "null", "https://*.example.org"])
        assert.throws(() => parseOrigin(text), /is no origin/)
})

const damaged = frame(3).map((byte, i) => (i === 17 ? byte ^ 1 : byte))
for (const [what, message] of Object.entries({
    "a request of the DeviceScript tools": '{"req":"startVM","data":{}}',
    "an empty message": new Uint8Array(),
    "a cut frame": frame(3, 40).slice(0, 30),
    "a frame with more behind it": Uint8Array.of(...frame(3), 0, 0, 0, 0),
    "a wrong checksum": damaged,
    "a megabyte": new Uint8Array(1 << 20).fill(0xff),
}))
    test(`drops only the WebSocket client that sends ${what}`, async t => {
        const check = await bystanders(t)
        const socket = await webClient(t)
        socket.send(message)
        socket.send(frame(4))
        await closed(socket)
        await check()
    })

for (const [what, bytes] of Object.entries({
    "a page's POST": Buffer.from("POST / HTTP/1.1\r\n".padEnd(81, "x")),
    "a wrong checksum": withLength(damaged),
    "a length of 65535": Uint8Array.of(0xff, 0xff, 0xff),
}))
    test(`drops only the TCP client that sends ${what}`, async t => {
        const check = await bystanders(t)
        const socket = await tcpClient(t)
        socket.resume().write(Buffer.concat([bytes, withLength(frame(4))]))
        await closed(socket)
        await check()
    })

test("keeps a VM's twin messages from the others, and the VM on the bus", async t => {
    const web = await webClient(t)
    const vm = await tcpClient(t)
    const twin = new Uint8Array(300).fill(0xff, 2, 3)
    vm.write(Uint8Array.of(0xff, 300 & 0xff, 300 >> 8, ...twin))
    vm.write(withLength(frame(5)))
    const [message] = await once(web, "message")
    assert.deepEqual(new Uint8Array(message), frame(5))
})

for (const join of [webClient, tcpClient])
    test(`drops a ${join.name} that stops reading`, async t => {
        const idle = await join(t)
        idle.pause()
        const [sender, reader] = [await tcpClient(t), await tcpClient(t)]
        const burst = Buffer.concat(Array(200).fill(withLength(frame(6, 236))))
        // More than the system's own buffers take.
        for (let i = 0, read = 0; i < 400; i++, read = 0) {
            sender.write(burst)
            while (read < burst.length)
                read += (await once(reader, "data"))[0].length
        }
        idle.resume()
        await closed(idle)
    })
