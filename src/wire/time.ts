import { millis, sleep } from "@devicescript/core"

const LONGEST_RUN_MS = 10
const LONGEST_DOUBTFUL_RUN_MS = 100
const PAUSE_MS = 2

let pausedUntil = 0
let runningSince = 0
let returnedAt = 0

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
    // The clock moves only at an `await`, which may have been a sleep or a mere change of fiber.
    // Where a pause costs a whole tick, as on an ESP32, the caller gets the benefit of the doubt.
    const mayHaveSlept = millis() > returnedAt
    await sleep(0)
    const hasOverslept = runningSince - pausedUntil > PAUSE_MS
    const longestRunMs =
        mayHaveSlept && hasOverslept ? LONGEST_DOUBTFUL_RUN_MS : LONGEST_RUN_MS
    if (millis() - runningSince > longestRunMs)
        pausedUntil = millis() + PAUSE_MS
    while (millis() < pausedUntil) await sleep(pausedUntil - millis())
    returnedAt = millis()
    // The pause ends when its first caller wakes, however late that is.
    if (runningSince < pausedUntil) runningSince = returnedAt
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
