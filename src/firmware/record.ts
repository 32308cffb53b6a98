import { deviceIdentifier, Packet, SettingsCodes } from "@devicescript/core"
import { settings } from "@devicescript/settings"
import { Signal } from "../wire/signal"

const KEY = "shown"
// A setting and its key must fit one packet.
const PIECE_BYTES = 200
const MOST_PIECES = 16
const VERSION = 1
/** Alone in the first piece, this byte says that there is no record. */
const TAKEN = 0
const HEADER_BYTES = 5
const EMPTY_HASH = 0x811c9dc5 | 0
/** Less a byte, since the last piece is never full. */
export const MOST_JSON_BYTES = MOST_PIECES * PIECE_BYTES - HEADER_BYTES - 1

/** 32-bit FNV-1a, going on from the `sum` of earlier bytes. */
export function hash(bytes: Buffer, sum = EMPTY_HASH): number {
    for (let i = 0; i < bytes.length; i++)
        sum = Math.imul(sum ^ bytes[i], 0x01000193)
    return sum
}

function piecesOf(json: string[]): Buffer[] {
    const pieces: Buffer[] = []
    let last = Buffer.alloc(HEADER_BYTES)
    let sum = EMPTY_HASH
    function append(text: string): void {
        const bytes = Buffer.from(text)
        sum = hash(bytes, sum)
        last = last.concat(bytes)
        for (; last.length > PIECE_BYTES; last = last.slice(PIECE_BYTES))
            pieces.push(last.slice(0, PIECE_BYTES))
    }
    for (const fragment of json) append(fragment)
    // So that the last piece is neither full nor empty.
    if (last.length === PIECE_BYTES) append(" ")
    pieces.push(last)
    pieces[0][0] = VERSION
    pieces[0].setAt(1, "i32", sum)
    return pieces
}

/**
 * One value that outlasts a reboot: a version byte, a hash of the rest, and JSON. It is cut into the
 * settings `shown0`, `shown1` and so on, of which only the last is not full. No setting is ever
 * deleted or left empty, because an ESP32 aborts at either.
 */
export class StoredRecord {
    // A service has one role at most, so this must be the role that `readSetting` uses.
    private settings = settings

    /** Returns the value, once. A damaged one, or one of another version, is left alone. */
    async take(): Promise<unknown> {
        const first = await this.read(KEY + 0)
        if (!first.length || (first.length === 1 && first[0] === TAKEN))
            return undefined
        if (first[0] !== VERSION)
            throw new Error(`it has the unknown version ${first[0]}`)
        const json = await this.readJson(first)
        // Before it is parsed or shown: whatever that does to this start, the next is spared.
        await this.store(KEY + 0, Buffer.from([TAKEN]))
        return JSON.parse(json.toString())
    }

    /** Takes the JSON in fragments, since a busy heap may have no block for all of it. Resolves once it is in flash. */
    async write(json: string[]): Promise<void> {
        const pieces = piecesOf(json)
        if (pieces.length > MOST_PIECES)
            throw new RangeError(
                `${pieces.length} pieces are too many to store`,
            )
        // This throws if the store is not the board's own.
        await this.read(KEY + 0)
        // The first piece goes last, so that a record is there only when all of it is.
        for (let i = pieces.length - 1; i >= 0; i--)
            await this.store(KEY + i, pieces[i])
    }

    /**
     * Reads on until the hash is right. A record may also end with a full piece and an empty one,
     * and where an ESP32 failed to store that, a piece of an earlier record can stand in its place.
     */
    private async readJson(first: Buffer): Promise<Buffer> {
        if (first.length <= HEADER_BYTES) throw new Error("it is damaged")
        let json = first.slice(HEADER_BYTES)
        let sum = hash(json)
        for (let i = 1; sum !== first.getAt(1, "i32"); i++) {
            const allAreFull = HEADER_BYTES + json.length === i * PIECE_BYTES
            if (!allAreFull || i === MOST_PIECES)
                throw new Error("it is damaged")
            const piece = await this.read(KEY + i)
            json = json.concat(piece)
            sum = hash(piece, sum)
        }
        return json
    }

    /** Reads the setting back, since a full store drops it without a word. */
    private async store(key: string, value: Buffer): Promise<void> {
        await this.settings.set(key, value)
        const stored = await this.read(key)
        if (stored.toString("hex") !== value.toString("hex"))
            throw new Error("the settings are full")
    }

    /** A missing setting is empty. */
    private async read(key: string): Promise<Buffer> {
        let answer: Packet
        const answered = new Signal()
        const stop = this.settings.report().subscribe(packet => {
            if (packet.serviceCommand !== SettingsCodes.CmdGet) return
            if (packet.decode()[0] !== key) return
            answer = packet
            answered.raise()
        })
        await this.settings.get(key)
        if (!answer) await answered.wait()
        stop()
        // The runtime prefers the board's own store, but a client can bind the role to another.
        if (answer.deviceIdentifier !== deviceIdentifier("self"))
            throw new Error("the settings are another device's")
        return answer.decode()[1] ?? hex``
    }
}
