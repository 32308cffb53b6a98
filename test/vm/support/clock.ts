import { millis, sleep } from "@devicescript/core"
import { VirtualClock } from "../../../src/virtual"

/** Other fibers run during each transfer, as on a board. */
export function newClock() {
    return new VirtualClock(
        () => millis(),
        async () => await sleep(1),
    )
}

/** Waits until `done`, and fails after `ms`. */
export async function until(what: string, done: () => boolean, ms = 10000) {
    await sleep(0)
    const deadline = millis() + ms
    while (!done()) {
        if (millis() > deadline) throw new Error(`timed out: ${what}`)
        await sleep(2)
    }
}
