import { crc, isLargeFrame, read16 } from "../jacdac"

const HEADER_BYTES = 12
const SMALLEST_FRAME = HEADER_BYTES + 4
const WORD_BYTES = 4
/** On TCP, this length byte says that two more follow. */
const LONG_LENGTH = 0xff

/** Jacdac frames have at most 252 bytes. The rest is for a VM's twin messages, which are ignored. */
export const LARGEST_MESSAGE = 4096

/** Whether the bytes are one whole Jacdac frame, padded or not, with the right checksum. */
export function isFrame(bytes: Uint8Array): boolean {
    const size = HEADER_BYTES + bytes[2]
    return (
        size >= SMALLEST_FRAME &&
        bytes.length >= size &&
        bytes.length < Math.min(size + WORD_BYTES, LONG_LENGTH) &&
        read16(bytes, 0) === crc(bytes.subarray(2, size))
    )
}

/** A VM's note to its editor. Other VMs would take it for a damaged frame. */
export function isTwinMessage(bytes: Uint8Array): boolean {
    return bytes.length > SMALLEST_FRAME && isLargeFrame(bytes)
}

/** On TCP, each frame follows its length. */
export function withLength(frame: Uint8Array): Uint8Array {
    return Buffer.concat([Uint8Array.of(frame.length), frame])
}

/** Splits a TCP stream into its messages. */
export class MessageReader {
    private unread = Buffer.alloc(0)

    constructor(private readonly onMessage: (message: Uint8Array) => void) {}

    /** Returns false at a message that is too large. */
    push(bytes: Buffer): boolean {
        this.unread = Buffer.concat([this.unread, bytes])
        for (;;) {
            const { unread } = this
            const start = unread[0] === LONG_LENGTH ? 3 : 1
            if (unread.length < start) return true
            const length = start === 1 ? unread[0] : unread.readUInt16LE(1)
            if (length > LARGEST_MESSAGE) return false
            if (unread.length < start + length) return true
            this.unread = unread.subarray(start + length)
            this.onMessage(
                new Uint8Array(unread.subarray(start, start + length)),
            )
        }
    }
}
