/** The RP2040's divider gives 306,372 Hz for this: 16 samples make a UART bit of 52.2 µs. */
export const SAMPLE_HZ = 307200

// In bytes of samples.
const BIT = 2
const GROUP = 5 * BIT
const CHARACTER = 11 * BIT

/** The wire's samples for `bytes` at 8O1, between `before` and `after` bytes of idle wire. */
export type Sampler = (bytes: Buffer, before: number, after: number) => Buffer

export function makeSampler(inverted: boolean): Sampler {
    const one = inverted ? 0 : 0xff
    const zero = one ^ 0xff
    // The samples of every five bits, lowest first. Bit by bit, a frame would take 3 ms longer.
    const groups = Buffer.alloc(32 * GROUP)
    for (let group = 0; group < 32; group++)
        for (let bit = 0; bit < 5; bit++) {
            const level = (group >> bit) & 1 ? one : zero
            groups.fillAt(group * GROUP + bit * BIT, BIT, level)
        }
    // The odd parity bit of each nibble. A byte's is that of its two nibbles' exclusive or.
    const parities = hex`01 00 00 01 00 01 01 00 00 01 01 00 01 00 00 01`

    return (bytes, before, after) => {
        const size = before + bytes.length * CHARACTER + after
        const samples = Buffer.alloc(size)
        // The stop bits are idle wire too.
        samples.fillAt(0, size, one)
        for (let i = 0, at = before; i < bytes.length; i++, at += CHARACTER) {
            const low = bytes[i] & 15
            const high = bytes[i] >> 4
            const startAndLow = low << 1
            const highAndParity = high | (parities[low ^ high] << 4)
            samples.blitAt(at, groups, startAndLow * GROUP, GROUP)
            samples.blitAt(at + GROUP, groups, highAndParity * GROUP, GROUP)
        }
        return samples
    }
}
