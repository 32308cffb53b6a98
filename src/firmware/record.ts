import { Settings, SettingsCodes, sleep } from "@devicescript/core"

const KEY = "shown"
// A setting and its key must fit one packet.
const PIECE_BYTES = 200
const MOST_PIECES = 16
const VERSION = 1
const HEADER_BYTES = 5

/** 32-bit FNV-1a. */
function hash(bytes: Buffer): number {
    let sum = 0x811c9dc5 | 0
    for (let i = 0; i < bytes.length; i++)
        sum = Math.imul(sum ^ bytes[i], 0x01000193)
    return sum
}

/**
 * One value that outlasts a reboot: a version byte, a hash of the rest, and JSON. It is cut into the
 * settings `shown0`, `shown1` and so on, of which only the last is not full.
 */
export class StoredRecord {
    // The suffix binds the role to this board's own store, not to that of another on the bus.
    private settings = new Settings("settings[int:0]")

    /** Returns the value and erases it. A damaged one, or one of another version, is left alone. */
    async take(): Promise<unknown> {
        let record = hex``
        let pieces = 0
        while (record.length === pieces * PIECE_BYTES && pieces < MOST_PIECES)
            record = record.concat(await this.read(KEY + pieces++))
        if (!record.length) return undefined
        const json = record.slice(HEADER_BYTES)
        if (record[0] !== VERSION)
            throw new Error(`it has the unknown version ${record[0]}`)
        if (!json.length || record.getAt(1, "i32") !== hash(json))
            throw new Error("it is damaged")
        for (let i = 0; i < pieces; i++) await this.settings.delete(KEY + i)
        return JSON.parse(json.toString())
    }

    /** Resolves once the value is in flash. */
    async write(value: unknown): Promise<void> {
        const json = Buffer.from(JSON.stringify(value))
        const record = Buffer.alloc(HEADER_BYTES).concat(json)
        record[0] = VERSION
        record.setAt(1, "i32", hash(json))
        for (let i = 0, at = 0; at <= record.length; i++, at += PIECE_BYTES) {
            const end = Math.min(at + PIECE_BYTES, record.length)
            await this.settings.set(KEY + i, record.slice(at, end))
        }
        // The store answers in order, so this returns after the writes.
        await this.read(KEY + 0)
    }

    private async read(key: string): Promise<Buffer> {
        let value: Buffer
        const stop = this.settings.report().subscribe(packet => {
            if (packet.serviceCommand !== SettingsCodes.CmdGet) return
            const answer = packet.decode()
            if (answer[0] === key) value = answer[1] ?? hex``
        })
        await this.settings.get(key)
        while (!value) await sleep(1)
        stop()
        return value
    }
}
