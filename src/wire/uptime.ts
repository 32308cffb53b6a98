import { millis, reboot, sleep } from "@devicescript/core"
import { runWhile } from "./time"

// The runtime keeps wake-up times in 32 bits of milliseconds. Past this, no sleep ever ends.
const WRAP_MS = 4294967296
const REBOOT_AT_MS = WRAP_MS - 600000
const LAST_CHANCE_MS = WRAP_MS - 500
const LONGEST_FAREWELL_MS = 10000
const POLL_MS = 1000

type Farewell = () => Promise<void>

let farewells: Farewell[]

async function runFarewells(): Promise<void> {
    for (const farewell of farewells)
        try {
            await farewell()
        } catch (error) {
            console.warn(`before the reboot: ${(error as Error)?.message}`)
        }
}

async function rebootInTime(): Promise<void> {
    // One long sleep would do, but beyond 2³¹ ms it keeps the runtime from ever resting.
    while (millis() < REBOOT_AT_MS) await sleep(POLL_MS)
    console.log("planned reboot: the timers would stop after 49.7 days")
    const deadline = Math.min(millis() + LONGEST_FAREWELL_MS, LAST_CHANCE_MS)
    await runWhile(() => millis() < deadline, runFarewells)
    reboot()
}

/**
 * Reboots the board ten minutes before its uptime reaches 49.7 days, when the runtime's timers
 * would stop for good. Calling it again only adds a `beforeReboot`.
 *
 * @param beforeReboot runs first, to store what must last. All of these together get 10 s.
 */
export function guardUptime(beforeReboot?: () => Promise<void>): void {
    if (beforeReboot !== undefined && typeof beforeReboot !== "function")
        throw new TypeError("beforeReboot must be a function")
    if (!farewells) {
        farewells = []
        rebootInTime.start()
    }
    if (beforeReboot) farewells.push(beforeReboot)
}
