import { setTimeout as delay } from "node:timers/promises"

// Only a failing test waits this long. A busy computer can stall a passing one for over 10 s.
const PATIENCE_MS = 60_000

/** Repeats an assertion until it holds, and fails with its last error when time is up. */
export async function eventually<T>(
    assertion: () => T | Promise<T>,
    timeoutMs = PATIENCE_MS,
): Promise<T> {
    const deadline = Date.now() + timeoutMs
    for (;;) {
        try {
            return await assertion()
        } catch (error) {
            if (Date.now() > deadline) throw error
            await delay(10)
        }
    }
}
