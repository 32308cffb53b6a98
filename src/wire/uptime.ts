import { Control, millis, reboot, sleep } from "@devicescript/core"
import { runAtMost } from "./time"

// The runtime keeps wake-up times in 32 bits of milliseconds. Past this, no sleep ever ends.
const WRAP_MS = 4294967296
const REBOOT_AT_MS = WRAP_MS - 600000
const LAST_CHANCE_MS = WRAP_MS - 500
const LONGEST_FAREWELL_MS = 10000
const LONGEST_STORING_MS = 1000
const LONGEST_SLEEP_MS = 1000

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

/**
 * `writeSetting` only queues a packet. The board handles its packets in order, so it has stored
 * every setting once it has answered a later question.
 */
async function untilStored(): Promise<void> {
    // The suffix binds the role to this board.
    await new Control("reboot[int:0]").uptime.read()
}

/** No sleep may reach the wrap. */
function timeFor(ms: number): number {
    return Math.max(Math.min(ms, LAST_CHANCE_MS - millis()), 0)
}

async function rebootInTime(): Promise<void> {
    // One long sleep would do, but beyond 2³¹ ms it keeps the runtime from ever resting.
    while (millis() < REBOOT_AT_MS) await sleep(LONGEST_SLEEP_MS)
    console.log("planned reboot: the timers would stop after 49.7 days")
    await runAtMost(timeFor(LONGEST_FAREWELL_MS), runFarewells)
    await runAtMost(timeFor(LONGEST_STORING_MS), untilStored)
    reboot()
}

/**
 * Reboots the board ten minutes before its uptime reaches 49.7 days, when the runtime's timers
 * would stop for good. Calling it again only adds a `beforeReboot`.
 *
 * @param beforeReboot runs first, to store what must last. All of these together get 10 s, and
 * the settings that they wrote are in flash before the reset.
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
