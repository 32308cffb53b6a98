import { sleep } from "@devicescript/core"
import { yieldToRuntime } from "../wire/time"

const FIRST_RETRY_MS = 250
const LAST_RETRY_MS = 4000
const POLL_MS = 2
// Each holds a fiber on the heap, and a self test keeps them for 9 s.
const MOST_WAITING = 16

/**
 * Brings a chip up to date, one pass at a time. Each pass sends the state as it is then, so
 * changes made meanwhile merge and nothing queues up.
 *
 * @devsWhenUsed
 */
export class Flusher {
    busy = false
    private dirty: boolean
    /** What the chip holds is unknown. */
    private stale = true
    passes = 0
    private waiting = 0
    private retryTimer: number = undefined
    private retryMs: number
    /** Why the last pass failed. */
    error: Error = undefined
    onStatusChange: () => Promise<void>

    /** `send` sends what has changed, or everything when told so. */
    constructor(public send: (everything: boolean) => Promise<void>) {}

    /** Runs a pass if it can, and otherwise returns at once, leaving one due. */
    async flush(): Promise<void> {
        this.dirty = true
        if (this.busy || this.retryTimer) return
        const everything = this.stale
        this.busy = true
        this.dirty = this.stale = false
        let error: Error
        try {
            await this.send(everything)
        } catch (thrown) {
            error = (thrown as Error) ?? new Error("the link failed")
        }
        this.busy = false
        this.passes++
        if (error || this.error) await this.noteStatus(error)
        // In a fiber of its own, or a stream of writes would hold this caller for ever.
        if (this.dirty) this.flush.start()
    }

    /** Returns once the state as it is now has been sent, the link has failed, or too many wait already. */
    async update(): Promise<void> {
        const due = this.passes + (this.busy ? 2 : 1)
        await this.flush()
        if (this.passes < due && this.waiting < MOST_WAITING) {
            const pollMs = POLL_MS * ++this.waiting
            while (this.passes < due && !this.retryTimer) await sleep(pollMs)
            this.waiting--
        }
        await yieldToRuntime()
    }

    /** Sends the whole state now, even during a back-off. */
    async resend(): Promise<void> {
        // Until the first write, a chip keeps what it showed before the program started.
        if (!this.passes) return
        clearTimeout(this.retryTimer)
        this.retryTimer = undefined
        this.stale = true
        await this.flush()
    }

    /** Sends the whole state, unless a retry is going to. */
    async refresh(): Promise<void> {
        if (!this.retryTimer) await this.resend()
    }

    /** Runs `job` with the chip to itself, and then sends what changed meanwhile. */
    async exclusive<T>(job: () => Promise<T>): Promise<T> {
        while (this.busy) await sleep(POLL_MS)
        this.busy = true
        try {
            return await job()
        } finally {
            this.busy = false
            this.passes++
            await this.update()
        }
    }

    private async noteStatus(error: Error): Promise<void> {
        const changed = !error || !this.error
        if (error) {
            this.retryMs = changed
                ? FIRST_RETRY_MS
                : Math.min(this.retryMs * 2, LAST_RETRY_MS)
            this.retryTimer = setTimeout(this.resend, this.retryMs)
            if (changed) console.warn(`display link: ${error.message}`)
        }
        this.error = error
        if (changed) this.onStatusChange?.start()
    }
}
