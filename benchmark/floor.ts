// The least that any driver could do.

const FRAME_CLOCK_WRITES = 72
const ENABLE_WRITES = 2
const STROBE_WRITES = 2
const UART_BYTE_MICROS = (11 * 1e6) / 19200
const TM1652_IDLE_MICROS = 3000

function countOnes(bits: number): number {
    return bits.toString(2).replaceAll("0", "").length
}

/** The pin writes in an LTM-8522G frame: its data line starts and ends low. */
export function frameWrites(cells: number[]): number {
    const bits = 1 | (cells[0] << 1) | (cells[1] << 9) | (cells[2] << 17)
    return FRAME_CLOCK_WRITES + ENABLE_WRITES + countOnes(bits ^ (bits << 1))
}

/**
 * The pin writes that store these HDSP characters, in the order that changes the fewest lines.
 * The first character is taken to be on the bus already.
 */
export function characterWrites(codes: number[]): number {
    const lines = codes.map((code, position) => (position << 8) | code)
    const known = new Map<number, number>()
    const changesAfter = (last: number, left: number): number => {
        const key = left * codes.length + last
        if (left && !known.has(key)) {
            const choices = lines.map((next, position) =>
                (left >> position) & 1
                    ? countOnes(lines[last] ^ next) +
                      changesAfter(position, left ^ (1 << position))
                    : Infinity,
            )
            known.set(key, Math.min(...choices))
        }
        return known.get(key) ?? 0
    }
    const all = (1 << codes.length) - 1
    const orders = codes.map((_, first) =>
        changesAfter(first, all ^ (1 << first)),
    )
    return STROBE_WRITES * codes.length + Math.min(...orders)
}

/** An address and a byte per digit on the wire, then the idle line that latches them. */
export function tm1652Micros(digits: number): number {
    return (1 + digits) * UART_BYTE_MICROS + TM1652_IDLE_MICROS
}
