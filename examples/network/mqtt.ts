// As much of MQTT 3.1.1 as it takes to follow one topic. DeviceScript's `MQTTClient` runs out of
// memory on a large message, and does not notice a broker that has gone silent.
import { deviceIdentifier, millis, sleep } from "@devicescript/core"
import { Socket, URL } from "@devicescript/net"
import { dial } from "./dial"
import { takeLogin } from "./login"
import { withEllipsis } from "./utf8"

const PING_MS = 5000
const PATIENCE_MS = 2 * PING_MS
const KEEP_ALIVE_SECONDS = 60
/** In bytes. A longer one is not meant for a sign. */
const LONGEST_PAYLOAD = 4000
/** A burst of 16 KB breaks the heap up, and may leave no block for much more than one of its own pieces. */
const KEPT_BYTES = 1000

// The first byte of each kind of packet.
const CONNECT = 0x10
const CONNACK = 0x20
const PUBLISH = 0x30
const RETAINED_PUBLISH = 0x31
const SUBSCRIBE = 0x82
const SUBACK = 0x90
const PINGREQ = 0xc0
const PINGRESP = 0xd0

export interface Feed {
    url: string
    topic: string
    /** Empty for that of the URL, as is the password. */
    user: string
    password: string
}

/**
 * Passes on each message of a topic, or `undefined` for one that is too long, until the connection
 * fails. Then it throws. `onMessage` must not wait: what arrives meanwhile would fill the heap.
 */
export async function follow(
    feed: Feed,
    onMessage: (payload: Buffer | undefined, isRetained: boolean) => void,
): Promise<void> {
    const { address, user, password } = takeLogin(feed)
    if (password.length && !user.length)
        throw new Error("MQTT allows no password without a user")
    const socket = await dial(new URL(address), "mqtt", 1883, 8883)
    try {
        const broker = new Broker(socket)
        await broker.logIn(user, password)
        // Packet 1 asks for QoS 0, whose messages need no answer.
        await broker.send(SUBSCRIBE, [hex`0001`, counted(feed.topic), hex`00`])
        for (;;) {
            const kind = await broker.byte()
            const length = await broker.length()
            if (kind === PUBLISH || kind === RETAINED_PUBLISH)
                onMessage(await broker.payload(length), kind !== PUBLISH)
            else if (kind === SUBACK && length === 3) {
                if ((await broker.read(3))[2] !== 0)
                    throw new Error("the broker refuses the topic")
            } else if (kind !== PINGRESP || length !== 0) throw nonsense()
            // A flood of packets must not use up the runtime's limit between two pauses.
            await sleep(0)
        }
    } finally {
        await socket.close()
    }
}

function nonsense(): Error {
    return new Error("the server does not speak MQTT")
}

/** A string with its length in front. */
function counted(text: string | Buffer): Buffer {
    const bytes = typeof text === "string" ? Buffer.from(text) : text
    return Buffer.from([bytes.length >> 8, bytes.length & 0xff]).concat(bytes)
}

class Broker {
    private piece = Buffer.alloc(0)
    private at = 0
    private pingedMs = millis()

    constructor(private readonly socket: Socket) {}

    async send(kind: number, parts: Buffer[]): Promise<void> {
        const body = Buffer.concat(...parts)
        const size = body.length
        const head =
            size < 128 ? [kind, size] : [kind, (size & 127) | 128, size >> 7]
        await this.socket.send(Buffer.from(head).concat(body))
    }

    async logIn(user: Buffer, password: Buffer): Promise<void> {
        // A clean session, and which of the two follow.
        const flags =
            0x02 | (user.length ? 0x80 : 0) | (password.length ? 0x40 : 0)
        const parts = [
            counted("MQTT"),
            Buffer.from([4, flags, 0, KEEP_ALIVE_SECONDS]),
            counted(`sign${deviceIdentifier("self")}`),
        ]
        if (user.length) parts.push(counted(user))
        if (password.length) parts.push(counted(password))
        await this.send(CONNECT, parts)
        const answer = await this.read(4)
        if (answer[0] !== CONNACK || answer[1] !== 2) throw nonsense()
        if (answer[3] !== 0)
            throw new Error(`the broker refuses the login (code ${answer[3]})`)
    }

    /** A packet's length: seven bits a byte, lowest first. */
    async length(): Promise<number> {
        let length = 0
        for (let shift = 0; shift < 28; shift += 7) {
            const byte = await this.byte()
            length |= (byte & 127) << shift
            if (byte < 128) return length
        }
        throw nonsense()
    }

    /** What follows the topic in a PUBLISH packet of this length. */
    async payload(length: number): Promise<Buffer | undefined> {
        const topicLength = (await this.read(2)).readUInt16BE(0)
        const size = length - 2 - topicLength
        if (size < 0) throw nonsense()
        await this.skip(topicLength)
        if (size <= KEPT_BYTES) return await this.read(size)
        const start = await this.read(KEPT_BYTES)
        await this.skip(size - KEPT_BYTES)
        return size <= LONGEST_PAYLOAD ? withEllipsis(start) : undefined
    }

    async byte(): Promise<number> {
        return (await this.take(1))[0]
    }

    async read(count: number): Promise<Buffer> {
        const bytes = Buffer.alloc(count)
        for (let at = 0; at < count;) {
            const piece = await this.take(count - at)
            bytes.set(piece, at)
            at += piece.length
        }
        return bytes
    }

    private async skip(count: number): Promise<void> {
        while (count > 0) count -= (await this.take(count)).length
    }

    /** At least one byte and at most `count`. */
    private async take(count: number): Promise<Buffer> {
        if (this.at === this.piece.length) {
            this.piece = await this.receive()
            this.at = 0
        }
        const start = this.at
        this.at = Math.min(start + count, this.piece.length)
        return this.piece.slice(start, this.at)
    }

    /** Pings as it waits, so that a broker which is there is never silent for long. */
    private async receive(): Promise<Buffer> {
        const deadline = millis() + PATIENCE_MS
        while (millis() < deadline) {
            if (millis() - this.pingedMs >= PING_MS) {
                this.pingedMs = millis()
                await this.send(PINGREQ, [])
            }
            const piece = await this.socket.recv(1000)
            if (piece === null) throw new Error("the broker hung up")
            if (piece) return piece
        }
        throw new Error("the broker is silent")
    }
}
