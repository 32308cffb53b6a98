import { Fiber, millis, suspend } from "@devicescript/core"
import { checkInteger } from "../checks"

// With the longest retry, this leaves a second for a display to be right within 3 s of its power.
const DEFAULT_REFRESH_MS = 2000
const FIRST_RETRY_MS = 250
const LAST_RETRY_MS = 2000
// Each holds a fiber on the heap, and a self test keeps them for 9 s.
const MOST_WAITING = 16

/**
 * Brings a chip up to date from a fiber of its own, one pass at a time. Each pass sends the state as
 * it is then, so changes made meanwhile merge and nothing queues up.
 *
 * @devsWhenUsed
 */
export class Sender {
    /** Undefined until the first change: until then a chip keeps what it showed before the program. */
    fiber: Fiber = undefined
    /** Why the last pass failed. */
    error: Error = undefined
    readonly statusListeners: (() => Promise<void>)[] = []
    private isDue = false
    private isBusy = false
    private passes = 0
    private waiting: Fiber[] = []
    /** From this time on, a pass must not trust what the chip was sent. */
    private refreshAt = 0
    private retryMs: number

    /** `send` sends what has changed, or everything when told so. */
    constructor(
        private send: (everything: boolean) => Promise<void>,
        private refreshMs: number,
    ) {
        this.refreshMs = refreshMs ?? DEFAULT_REFRESH_MS
        if (refreshMs !== 0)
            checkInteger("refreshMs", this.refreshMs, 100, 3600000)
    }

    /** The state has changed. It is sent as soon as the caller pauses. */
    wake(): void {
        this.isDue = true
        const { fiber } = this
        if (!fiber) this.fiber = this.run.start()
        else if (!this.isBusy && fiber.suspended) fiber.resume(null)
    }

    /** Has the whole state sent, even while the link is failing. */
    resend(): void {
        if (!this.fiber) return
        this.refreshAt = 0
        this.wake()
    }

    /** Returns once the state as it is now has been sent, the link has failed, or too many wait already. */
    async sent(): Promise<void> {
        const last = this.passes + (this.isBusy ? 1 : 0) + (this.isDue ? 1 : 0)
        if (this.waiting.length >= MOST_WAITING) return
        while (this.passes < last && (this.isBusy || !this.error)) {
            this.waiting.push(Fiber.self())
            await suspend()
        }
    }

    private async run(): Promise<void> {
        for (;;) {
            const restMs = this.refreshAt - millis()
            const everything = restMs <= 0
            // A failing link is left alone until its retry, which sends everything.
            if (!everything && (!this.isDue || this.error)) {
                await suspend(restMs < Infinity ? restMs : undefined)
                continue
            }
            if (everything) this.refreshAt = Infinity
            this.isDue = false
            this.isBusy = true
            let error: Error = undefined
            try {
                await this.send(everything)
            } catch (thrown) {
                error = (thrown as Error) ?? new Error("the link failed")
            }
            this.isBusy = false
            this.passes++
            if (error || this.error) this.noteStatus(error)
            const nextMs = error ? this.retryMs : this.refreshMs || Infinity
            this.refreshAt = Math.min(this.refreshAt, millis() + nextMs)
            this.wakeCallers()
        }
    }

    private wakeCallers(): void {
        const { waiting } = this
        for (const fiber of waiting)
            try {
                fiber.resume(null)
            } catch {
                // Its program has terminated it.
            }
        waiting.insert(0, -waiting.length)
    }

    private noteStatus(error: Error): void {
        const hasChanged = !error || !this.error
        this.error = error
        if (error) {
            this.retryMs = hasChanged
                ? FIRST_RETRY_MS
                : Math.min(this.retryMs * 2, LAST_RETRY_MS)
            if (hasChanged) console.warn(`display link: ${error.message}`)
        }
        if (hasChanged)
            for (const listener of this.statusListeners) listener.start()
    }
}
