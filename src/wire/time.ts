import { millis, sleep } from "@devicescript/core"

const LONGEST_RUN_MS = 10
const PAUSE_MS = 2

let pausedUntil = 0

/** `sleep` counts whole milliseconds from when the fiber last resumed, so alone it can be short. */
export async function sleepAtLeast(ms: number): Promise<void> {
    await sleep(0)
    await sleep(ms + 1)
}

/**
 * Lets other fibers run, and now and then the runtime itself. It serves Jacdac only while every
 * fiber sleeps, so all callers share one pause.
 */
export async function yieldToRuntime(): Promise<void> {
    await sleep(0)
    if (millis() - pausedUntil > LONGEST_RUN_MS)
        pausedUntil = millis() + PAUSE_MS
    while (millis() < pausedUntil) await sleep(pausedUntil - millis())
}

/** Runs `job` in a fiber of its own, and abandons it once `mayGoOn` is false. Resolves to whether it finished. */
export async function runWhile(
    mayGoOn: () => boolean,
    job: () => Promise<void>,
): Promise<boolean> {
    let done = false
    const run = async (): Promise<void> => {
        await job()
        done = true
    }
    const fiber = run.start()
    while (!done && mayGoOn()) await sleep(1)
    if (!done) fiber.terminate()
    return done
}
