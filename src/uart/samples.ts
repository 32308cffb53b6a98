/** The RP2040's divider gives 306,372 Hz for this: 16 samples make a UART bit of 52.2 µs. */
export const SAMPLE_HZ = 307200

const BYTES_PER_BIT = 2
const BYTES_PER_CHARACTER = 11 * BYTES_PER_BIT
const GROUP_BYTES = 5 * BYTES_PER_BIT

/** The line's samples for `bytes` at 8O1, between `before` and `after` bytes of idle line. */
export function uartSamples(
    bytes: Buffer,
    before: number,
    after: number,
    inverted: boolean,
): Buffer {
    // The samples of every group of five bits, lowest bit first.
    const groups = hex`
        00000000000000000000 ffff0000000000000000 0000ffff000000000000 ffffffff000000000000
        00000000ffff00000000 ffff0000ffff00000000 0000ffffffff00000000 ffffffffffff00000000
        000000000000ffff0000 ffff00000000ffff0000 0000ffff0000ffff0000 ffffffff0000ffff0000
        00000000ffffffff0000 ffff0000ffffffff0000 0000ffffffffffff0000 ffffffffffffffff0000
        0000000000000000ffff ffff000000000000ffff 0000ffff00000000ffff ffffffff00000000ffff
        00000000ffff0000ffff ffff0000ffff0000ffff 0000ffffffff0000ffff ffffffffffff0000ffff
        000000000000ffffffff ffff00000000ffffffff 0000ffff0000ffffffff ffffffff0000ffffffff
        00000000ffffffffffff ffff0000ffffffffffff 0000ffffffffffffffff ffffffffffffffffffff
    `
    const count = bytes.length
    const size = before + count * BYTES_PER_CHARACTER + after
    const samples = Buffer.alloc(size)
    let flip = 0xff
    let startBit = GROUP_BYTES
    // The offset in `groups` that sets the fifth bit, by nibble: for an odd count of ones, or an even one.
    let parity = hex`00 a0 a0 00 a0 00 00 a0 a0 00 00 a0 00 a0 a0 00`
    if (!inverted) {
        samples.fillAt(0, size, 0xff)
        flip = startBit = 0
        parity = hex`a0 00 00 a0 00 a0 a0 00 00 a0 a0 00 a0 00 00 a0`
    }
    // Two native copies a character, not a loop over its bits: the start bit and the low nibble,
    // then the high nibble and the parity. The stop bit is idle line.
    const copy = samples.blitAt
    for (let i = 0, at = before; i < count; i++, at += BYTES_PER_CHARACTER) {
        const byte = bytes[i] ^ flip
        const low = byte & 15
        const high = byte >> 4
        copy(at, groups, low * (2 * GROUP_BYTES) + startBit, GROUP_BYTES)
        copy(
            at + GROUP_BYTES,
            groups,
            high * GROUP_BYTES + parity[low ^ high],
            GROUP_BYTES,
        )
    }
    return samples
}
