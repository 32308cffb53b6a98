// The settings that a run starts with: those it is given, and those that the last one wrote with `writeSetting`.
import { inspect, isDeepStrictEqual } from "node:util"
import { PAGE_BYTES, STORE_MAGIC } from "../../boards/program-store"
import { UserError } from "../../command"
import type { Program } from "../../toolchain"

// The layout of the runtime's jd_fstor.c. In an index, entries grow from the start and values from the end.
const GENERATION_AT = 8
const INDEX_PAGES_AT = 18
const ENTRIES_AT = 24
const KEY_BYTES = 16
const ENTRY_BYTES = KEY_BYTES + 8
const VALUE_ALIGNMENT = 8
const ERASED = 0xffffffff
const SETTING_MARK = ":"

interface Entry {
    key: string
    offset: number
    value: Buffer
}

/** The store keeps two copies of its index, and fills them in turn. */
function currentIndex(flash: Buffer, indexBytes: number): Buffer {
    const generation = (index: Buffer): number =>
        index.subarray(0, STORE_MAGIC.length).equals(STORE_MAGIC)
            ? index.readUInt32LE(GENERATION_AT)
            : 0
    const second = flash.subarray(indexBytes)
    return generation(second) > generation(flash) ? second : flash
}

function readEntries(flash: Buffer, indexBytes: number): Entry[] {
    const index = currentIndex(flash, indexBytes)
    const entries: Entry[] = []
    for (let at = ENTRIES_AT; ; at += ENTRY_BYTES) {
        const offset = index.readUInt32LE(at + KEY_BYTES)
        if (offset === ERASED) return entries
        const key = index.toString("latin1", at, index.indexOf(0, at))
        const size = index.readUInt32LE(at + KEY_BYTES + 4)
        entries.push({
            key,
            offset,
            value: flash.subarray(offset, offset + size),
        })
    }
}

/** A program's flash as it was built, and as the program has left it. */
export interface UsedFlash {
    built: Buffer
    left: Buffer
}

/**
 * A copy of a newly built flash, with the settings that the last program has written or deleted.
 * One whose line in the `.env` files has changed since is left as they have it.
 */
export function withWrittenSettings(
    fresh: Buffer,
    { built, left }: UsedFlash,
): Buffer {
    const indexBytes = fresh.readUInt16LE(INDEX_PAGES_AT) * PAGE_BYTES
    const lists = [built, left, fresh].map(flash =>
        readEntries(flash, indexBytes),
    )
    // The last entry of a key counts.
    const [before, written, after] = lists.map(
        entries => new Map(entries.map(({ key, value }) => [key, value])),
    )
    const store = Buffer.from(fresh)
    let entryAt = ENTRIES_AT + lists[2].length * ENTRY_BYTES
    let valueAt = Math.min(indexBytes, ...lists[2].map(({ offset }) => offset))
    for (const [key, value] of written) {
        const isWritten =
            key.startsWith(SETTING_MARK) &&
            !isDeepStrictEqual(value, before.get(key))
        if (!isWritten || !isDeepStrictEqual(before.get(key), after.get(key)))
            continue
        valueAt -= Math.ceil(value.length / VALUE_ALIGNMENT) * VALUE_ALIGNMENT
        // An erased entry must follow the last.
        if (entryAt + 2 * ENTRY_BYTES > valueAt)
            throw new UserError(
                "The settings that the program has written do not fit beside those of the .env files.",
            )
        value.copy(store, valueAt)
        store
            .fill(0, entryAt, entryAt + KEY_BYTES)
            .write(key, entryAt, "latin1")
        store.writeUInt32LE(valueAt, entryAt + KEY_BYTES)
        store.writeUInt32LE(value.length, entryAt + KEY_BYTES + 4)
        entryAt += ENTRY_BYTES
    }
    return store
}

function jsonOf(name: string, value: unknown): Buffer {
    const json = typeof value === "bigint" ? undefined : JSON.stringify(value)
    if (json !== undefined && json !== "null") return Buffer.from(json)
    throw new UserError(
        `The setting ${name} is ${inspect(value)}, which JSON cannot hold.`,
    )
}

/** The program with these values over its own. As in a `.env` file, one that is nothing takes the setting away. */
export function withSettings(
    program: Program,
    values: Record<string, unknown> = {},
): Program {
    if (typeof values !== "object" || !values || Array.isArray(values))
        throw new UserError(
            "settings is an object, with a value for each name.",
        )
    const settings = { ...program.settings }
    for (const [name, value] of Object.entries(values))
        if (value === undefined || value === null) delete settings[name]
        else settings[name] = jsonOf(name, value)
    return { ...program, settings }
}
