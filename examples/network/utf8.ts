import { sleep } from "@devicescript/core"

const BYTES_BETWEEN_PAUSES = 500

function isContinuation(byte: number): boolean {
    return byte >= 0x80 && byte < 0xc0
}

/** The start of a text, with "..." in place of its last character, which may be cut off. */
export function withEllipsis(start: Buffer): Buffer {
    let end = start.length - 1
    while (end > 1 && isContinuation(start[end])) end--
    return start.slice(0, end).concat(Buffer.from("..."))
}

/**
 * Undefined unless the bytes are UTF-8 text. They are checked first, because `toString` takes three
 * bytes of heap for each bad one, and reads past a buffer that ends within a character.
 */
export async function textOf(bytes: Buffer): Promise<string | undefined> {
    let missing = 0
    for (let i = 0; i < bytes.length; i++) {
        const byte = bytes[i]
        const continues = isContinuation(byte)
        if (byte === 0 || continues !== missing > 0) return undefined
        if (continues) missing--
        else if (byte >= 0xf5 || byte === 0xc0 || byte === 0xc1)
            return undefined
        else if (byte >= 0xf0) missing = 3
        else if (byte >= 0xe0) missing = 2
        else if (byte >= 0xc0) missing = 1
        if (i % BYTES_BETWEEN_PAUSES === 0) await sleep(0)
    }
    return missing ? undefined : bytes.toString()
}
