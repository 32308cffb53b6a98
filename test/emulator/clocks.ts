// Moves an emulated Pico's clocks forward, which would otherwise take weeks.
import type { EmulatedBoard } from "../../tools/targets/emulator/board"

const TIMER_KEY = 0x40054
const TIMER = {
    high: 0x08,
    low: 0x0c,
    alarms: [0x10, 0x14, 0x18, 0x1c],
    rawHigh: 0x24,
    rawLow: 0x28,
}
/** The runtime brings its counter up to date between fibers, which is at least this often. */
const REFRESH_MS = 60
const NUDGE_MS = 3 * REFRESH_MS

/** Finds the runtime's `now_ms_long`, before any clock has been moved. */
export function findUptime(board: EmulatedBoard) {
    const { sram, clock } = board.pico.mcu
    const words = new BigUint64Array(sram.buffer)
    const lead = (at: number) => Number(words[at]) - clock.nanos / 1e6
    const leadsBy = (at: number, ms: number) =>
        Math.abs(lead(at) - ms) < REFRESH_MS
    // An image has no symbols. The counter is what keeps time, and unlike its copies keeps a change.
    let candidates = [...words.keys()].filter(at => leadsBy(at, 0))
    board.run(NUDGE_MS * 1000)
    candidates = candidates.filter(at => leadsBy(at, 0))
    const counter = candidates.find(at => {
        words[at] += BigInt(NUDGE_MS)
        board.run(REFRESH_MS * 1000)
        return leadsBy(at, NUDGE_MS)
    })
    if (counter === undefined)
        throw new Error("The runtime's clock was not found.")
    return {
        get: () => Number(words[counter]),
        set: (ms: number) => void (words[counter] = BigInt(ms)),
    }
}

/** Moves the chip's microsecond timer to `micros`, until the next reset. */
export function moveTimer(board: EmulatedBoard, micros: number): void {
    const { peripherals, clock } = board.pico.mcu
    const timer = peripherals[TIMER_KEY]
    const read = timer.readUint32.bind(timer)
    const write = timer.writeUint32.bind(timer)
    let offset = 0
    const now = () => clock.nanos / 1000 + offset
    timer.readUint32 = register => {
        if (register === TIMER.low || register === TIMER.rawLow)
            return now() >>> 0
        if (register === TIMER.high || register === TIMER.rawHigh)
            return Math.floor(now() / 2 ** 32)
        return TIMER.alarms.includes(register)
            ? (read(register) + offset) >>> 0
            : read(register)
    }
    timer.writeUint32 = (register, value) =>
        write(
            register,
            TIMER.alarms.includes(register) ? (value - offset) >>> 0 : value,
        )
    // The runtime takes a time more than half a turn ahead for one that is past, so this goes in steps.
    while (now() < micros) {
        offset += Math.ceil(Math.min(2 ** 30, micros - now()))
        board.run(50_000)
    }
}
