import { Fiber, millis, suspend } from "@devicescript/core"
import { checkInteger } from "../checks"
import { yieldToRuntime } from "../wire/rest"
import { Signal } from "../wire/signal"
import { Driver, Lit } from "./lit"

// With the longest retry, this leaves a second for a display to be right within 3 s of its power.
const DEFAULT_REFRESH_MS = 2000
const FIRST_RETRY_MS = 250
const LAST_RETRY_MS = 2000

enum State {
    /** Waits for a change or the next refresh. */
    Idle,
    Sending,
    /** Is about to look whether a send is due. */
    Between,
}

/**
 * Brings a chip up to date from a fiber of its own. Each send is of what is lit by then, so changes
 * made meanwhile merge and nothing queues up. It is raised after each.
 *
 * @devsWhenUsed
 */
export class Sender extends Signal {
    /** Undefined until the first change: until then a chip keeps what it showed before the program. */
    fiber: Fiber = undefined
    /** Why the last send failed. */
    error: Error = undefined
    /** Runs before each send, for what else needs the link. */
    beforeSend: () => Promise<void> = undefined
    readonly statusListeners: (() => Promise<void>)[] = []
    private isDue = false
    private state = State.Between
    private sends = 0
    /** From this time on, a send must not trust what the chip was given. */
    private refreshAt = 0
    private retryMs: number

    constructor(
        private driver: Driver,
        private compose: () => Lit,
        private refreshMs: number,
    ) {
        super()
        this.refreshMs = refreshMs ?? DEFAULT_REFRESH_MS
        if (refreshMs !== 0)
            checkInteger("refreshMs", this.refreshMs, 100, 3600000)
    }

    /** What is lit may have changed. It is sent as soon as the caller pauses. */
    wake(): void {
        this.isDue = true
        if (this.state === State.Idle) this.fiber.resume(null)
        else if (!this.fiber) this.fiber = this.run.start()
    }

    /** Has everything sent, even while the link is failing. */
    resend(): void {
        if (!this.fiber) return
        this.refreshAt = 0
        this.wake()
    }

    /** Returns once what is lit now has been sent. It does not wait for a failing link, or as one of too many. */
    async sent(evenIfFailing?: boolean): Promise<void> {
        let last = this.sends + (this.isDue ? 1 : 0)
        if (this.state === State.Sending) last++
        // A driver that called its own display would wait for itself.
        if (this.isFull() || Fiber.self() === this.fiber) return
        while (this.sends < last) {
            const isTrying =
                this.state === State.Sending || this.refreshAt === 0
            if (this.error && !(evenIfFailing && isTrying)) return
            await this.wait()
        }
    }

    private async run(): Promise<void> {
        const { compose } = this
        const send = this.driver.send
        for (;;) {
            const idleMs = this.refreshAt - millis()
            const everything = idleMs <= 0
            // A failing link is left alone until its retry, which sends everything.
            if (!everything && (!this.isDue || this.error)) {
                this.state = State.Idle
                await suspend(idleMs < Infinity ? idleMs : undefined)
                this.state = State.Between
                continue
            }
            if (everything) this.refreshAt = Infinity
            const { isDue } = this
            this.isDue = false
            this.state = State.Sending
            let error: Error = undefined
            try {
                if (this.beforeSend) await this.beforeSend()
                await send(compose(), everything)
            } catch (thrown) {
                error =
                    thrown instanceof Error ? thrown : new Error(`${thrown}`)
            }
            this.state = State.Between
            this.sends++
            if (error || this.error) this.noteStatus(error)
            const nextMs = error ? this.retryMs : this.refreshMs || Infinity
            this.refreshAt = Math.min(this.refreshAt, millis() + nextMs)
            this.raise()
            // Refreshes alone leave the runtime time enough.
            if (isDue) await yieldToRuntime()
        }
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
