// The least that any driver could do.
import { ROWS } from "./content"

const FRAME_CLOCK_WRITES = 72
const ENABLE_WRITES = 2
const STROBE_WRITES = 2
const UART_BYTE_MICROS = (11 * 1e6) / 19200
const TM1652_IDLE_MICROS = 3000

function countOnes(bits: number): number {
    return bits.toString(2).replaceAll("0", "").length
}

/** The pin writes in an LTM-8522G frame: its data pin starts and ends low. */
export function frameWrites(cells: number[]): number {
    const bits = 1 | (cells[0] << 1) | (cells[1] << 9) | (cells[2] << 17)
    return FRAME_CLOCK_WRITES + ENABLE_WRITES + countOnes(bits ^ (bits << 1))
}

/**
 * The pin writes that store those of up to eight bytes that differ from `before`, in the order
 * that changes the fewest pins. The first is taken to be on the bus already.
 */
function runWrites(bytes: number[], before: number[]): number {
    const cycles = bytes
        .map((byte, address) => (address << 8) | byte)
        .filter((_, address) => bytes[address] !== before[address])
    if (!cycles.length) return 0
    const known = new Map<number, number>()
    const changesAfter = (last: number, left: number): number => {
        const key = left * cycles.length + last
        if (left && !known.has(key)) {
            const choices = cycles.map((next, position) =>
                (left >> position) & 1
                    ? countOnes(cycles[last] ^ next) +
                      changesAfter(position, left ^ (1 << position))
                    : Infinity,
            )
            known.set(key, Math.min(...choices))
        }
        return known.get(key) ?? 0
    }
    const all = (1 << cycles.length) - 1
    const orders = cycles.map((_, first) =>
        changesAfter(first, all ^ (1 << first)),
    )
    return STROBE_WRITES * cycles.length + Math.min(...orders)
}

function writesPerRun(
    length: number,
    now: number[],
    before: number[],
): number[] {
    return Array.from({ length: now.length / length }, (_, run) =>
        runWrites(
            now.slice(run * length, (run + 1) * length),
            before.slice(run * length),
        ),
    )
}

/** The pin writes that change the characters of a chain of HDSPs. */
export function characterWrites(
    codes: number[],
    before: number[] = [],
): number {
    return writesPerRun(8, codes, before).reduce((sum, writes) => sum + writes)
}

/** The pin writes that change a picture's rows, with a cycle to select each cell that differs. */
export function pictureWrites(rows: number[], before: number[]): number {
    return writesPerRun(ROWS, rows, before).reduce(
        (sum, writes) => sum + (writes && writes + STROBE_WRITES),
        0,
    )
}

/** An address and a byte per digit on the wire, then the idle time that latches them. */
export function tm1652Micros(digits: number): number {
    return (1 + digits) * UART_BYTE_MICROS + TM1652_IDLE_MICROS
}
