// The runtime's flash store (jd_fstor.c), with a program and its settings where deploying puts them.
import { UserError } from "../command"
import { printable } from "../printable"
import { sizeFault, WIFI_KEYS } from "../toolchain/settings"

export const PAGE_BYTES = 4096
/** Where the store starts in the flash, and its size. */
export const RP2040_STORE = { offset: 0xe0000, bytes: 32 * PAGE_BYTES }
export const ESP32_STORE = { offset: 0x1c0000, bytes: 64 * PAGE_BYTES }

export const STORE_MAGIC = words(0x52545346, 0x6becea0a)
const PAGES_PER_INDEX_PAGE = 16
const KEY_BYTES = 16
const ENTRY_BYTES = KEY_BYTES + 8
const VALUE_ALIGNMENT = 8
const PROGRAM_HEADER_BYTES = 128

export interface Stored {
    bytecode: Buffer
    /** As JSON, by name. */
    settings?: Record<string, Buffer>
}

function words(...values: number[]): Buffer {
    return Buffer.from(Uint32Array.from(values).buffer)
}

function fnv1a(bytes: Buffer): number {
    return bytes.reduce(
        (hash, byte) => Math.imul(hash ^ byte, 0x1000193),
        0x811c9dc5,
    )
}

function entry(key: string, offset: number, size: number): Buffer {
    const name = Buffer.alloc(KEY_BYTES)
    name.write(key)
    return Buffer.concat([name, words(offset, size)])
}

function storedSetting(name: string, json: Buffer): [string, Buffer] {
    const fault = sizeFault(name, json)
    if (fault) throw new UserError(`The setting ${printable(name)} ${fault}.`)
    const wifiKey = WIFI_KEYS.get(name)
    return wifiKey
        ? [wifiKey, Buffer.from(`${JSON.parse(`${json}`)}`)]
        : [`:${name}`, json]
}

/**
 * A store of this many bytes. It starts with two copies of an index, of which the second stays
 * erased. In the index, entries grow from the start and values from the end.
 */
export function programStore(
    bytes: number,
    { bytecode, settings = {} }: Stored,
): Buffer {
    const pages = bytes / PAGE_BYTES
    const indexPages = Math.max(1, Math.floor(pages / PAGES_PER_INDEX_PAGE))
    const programAt = 2 * indexPages * PAGE_BYTES
    const program = Buffer.concat([
        words(0x8d8abd53, bytecode.length, 0xb27c4b2b, fnv1a(bytecode)),
        Buffer.alloc(PROGRAM_HEADER_BYTES - 16),
        bytecode,
    ])
    if (programAt + program.length > bytes)
        throw new UserError(
            `The program has ${bytecode.length} bytes, and the board has room for ${bytes - programAt - PROGRAM_HEADER_BYTES}.`,
        )
    const store = Buffer.alloc(bytes, 0xff)
    program.copy(store, programAt)

    const generation = 1
    let entriesEnd = Buffer.concat([
        STORE_MAGIC,
        words(generation, PAGE_BYTES, pages | (indexPages << 16), 0),
        entry("*prog", programAt, program.length),
    ]).copy(store)
    let valuesStart = indexPages * PAGE_BYTES
    for (const [name, json] of Object.entries(settings)) {
        const [key, value] = storedSetting(name.trim(), json)
        valuesStart -=
            Math.ceil(value.length / VALUE_ALIGNMENT) * VALUE_ALIGNMENT
        // An erased entry must follow the last.
        if (entriesEnd + 2 * ENTRY_BYTES > valuesStart)
            throw new UserError(
                `The settings do not fit the board's ${indexPages * PAGE_BYTES} bytes for them.`,
            )
        value.copy(store, valuesStart)
        entriesEnd += entry(key, valuesStart, value.length).copy(
            store,
            entriesEnd,
        )
    }
    return store
}

/** A copy of a Pico's flash, with this program in it. */
export function withProgram(flash: Buffer, program: Stored): Buffer {
    const copy = Buffer.from(flash)
    programStore(RP2040_STORE.bytes, program).copy(copy, RP2040_STORE.offset)
    return copy
}
