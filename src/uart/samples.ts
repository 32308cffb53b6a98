/** The RP2040's divider gives 306,372 Hz for this: 16 samples make a UART bit of 52.2 µs. */
export const SAMPLE_HZ = 307200

const BYTES_PER_BIT = 2
const BYTES_PER_CHARACTER = 11 * BYTES_PER_BIT
const GROUP_BITS = 5
const GROUP_BYTES = GROUP_BITS * BYTES_PER_BIT
// A de Bruijn sequence: going round it passes every group of five bits once.
const EVERY_GROUP = 0x077cb531
const RING_BITS = 32 + GROUP_BITS - 1
// Bit n is set if n has an even count of ones.
const EVEN_NIBBLES = 0x9669

/** The line's samples for `bytes` at 8O1, between `before` and `after` bytes of idle line. */
export type Sampler = (bytes: Buffer, before: number, after: number) => Buffer

/**
 * Works out once where each character's samples can be copied from: five bits from the start bit
 * on, and five up to the parity. A frame is then two native copies a character, and no arithmetic.
 */
export function makeSampler(inverted: boolean): Sampler {
    const idle = inverted ? 0 : 0xff
    const ring = Buffer.alloc(RING_BITS * BYTES_PER_BIT)
    const groupAt = Buffer.alloc(32)
    for (let i = RING_BITS - 1, group = 0; i >= 0; i--) {
        const bit = (EVERY_GROUP >> (i & 31)) & 1
        ring.fillAt(i * BYTES_PER_BIT, BYTES_PER_BIT, bit ? idle : ~idle)
        group = ((group << 1) | bit) & 31
        groupAt[group] = i * BYTES_PER_BIT
    }
    const headAt = Buffer.alloc(256)
    const tailAt = Buffer.alloc(256)
    for (let byte = 0; byte < 256; byte++) {
        const low = byte & 15
        const high = byte >> 4
        const parity = (EVEN_NIBBLES >> (low ^ high)) & 1
        headAt[byte] = groupAt[low << 1]
        tailAt[byte] = groupAt[high | (parity << 4)]
    }

    return (bytes, at, after) => {
        const count = bytes.length
        const size = at + count * BYTES_PER_CHARACTER + after
        const samples = Buffer.alloc(size)
        if (idle) samples.fillAt(0, size, idle)
        const copy = samples.blitAt
        // The stop bit is idle line.
        for (let i = 0; i < count; i++, at += BYTES_PER_CHARACTER) {
            const byte = bytes[i]
            copy(at, ring, headAt[byte], GROUP_BYTES)
            copy(at + GROUP_BYTES, ring, tailAt[byte], GROUP_BYTES)
        }
        return samples
    }
}
