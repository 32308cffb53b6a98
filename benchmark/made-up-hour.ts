// How long a user's test waits for `startBench`. Unlike every other row, it depends on the computer.
import { join } from "node:path"
import { startBench } from "../tools/bench/test-bench"
import { ROOT } from "../tools/toolchain"

const HOUR_MS = 3_600_000
const TARGET_SECONDS = 40
/** Of 10 s each, on top of the timer's first minute: it counts down for the whole hour. */
const CLICKS = 360

export interface MadeUpHour {
    seconds: number
    cpuSeconds: number
    met: boolean
}

/** Needs no emulator. */
export async function madeUpHour(): Promise<MadeUpHour> {
    const bench = await startBench(join(ROOT, "examples/timer.ts"))
    try {
        await bench.input("knob", CLICKS)
        await bench.input("button")
        const [startMs, startCpu] = [performance.now(), process.cpuUsage()]
        await bench.advance(HOUR_MS)
        const seconds = (performance.now() - startMs) / 1000
        const { user, system } = process.cpuUsage(startCpu)
        const { text } = await bench.read("timer")
        if (!/^ 1:?00$/.test(text))
            throw new Error(`After the hour the timer reads "${text}".`)
        const met = seconds < TARGET_SECONDS
        return { seconds, cpuSeconds: (user + system) / 1e6, met }
    } finally {
        await bench.stop()
    }
}

export function madeUpHourLine({
    seconds,
    cpuSeconds,
    met,
}: MadeUpHour): string {
    return `An hour of examples/timer.ts under startBench: ${seconds.toFixed(1)} s of this computer's time, ${cpuSeconds.toFixed(1)} s of its processors' (target ${TARGET_SECONDS} s): ${met ? "met" : "MISSED"}`
}
