import { sleep } from "@devicescript/core"
import { Signal } from "./signal"

/** `sleep` counts whole milliseconds from when the fiber last resumed, so alone it can be short. */
export async function sleepAtLeast(ms: number): Promise<void> {
    await sleep(0)
    await sleep(ms + 1)
}

/**
 * Runs `job` in a fiber of its own, and abandons it after `ms` or when `stop` is raised. Resolves
 * to whether it finished.
 */
export async function runAtMost(
    ms: number,
    job: () => Promise<void>,
    stop = new Signal(),
): Promise<boolean> {
    let isDone = false
    const run = async (): Promise<void> => {
        await job()
        isDone = true
        stop.raise()
    }
    const fiber = run.start()
    await stop.wait(ms)
    if (!isDone) fiber.terminate()
    return isDone
}
