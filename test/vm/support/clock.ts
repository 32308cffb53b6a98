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

/** The next `count` different things that `view` gives, the present one first. */
export async function watch(view: () => string, count: number) {
    const seen = [view()]
    await until(`${count} views`, () => {
        const now = view()
        if (now !== seen[seen.length - 1]) seen.push(now)
        return seen.length >= count
    })
    return seen.join("|")
}
