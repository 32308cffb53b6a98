import { millis } from "@devicescript/core"
import { yieldToRuntime } from "../wire/time"

/**
 * Repeats a job in the background. Unlike `setInterval` it can be stopped while it is late, which
 * there hangs the VM, and it lets Jacdac run between jobs however long they take.
 */
export class Ticker {
    private timer: number

    constructor(
        protected job: () => Promise<void>,
        readonly periodMs: number,
    ) {
        this.timer = setTimeout(this.tick, periodMs)
    }

    stop(): void {
        clearTimeout(this.timer)
        // A tick that was already due still runs.
        this.job = undefined
    }

    private async tick(): Promise<void> {
        const next = millis() + this.periodMs
        await this.job?.()
        await yieldToRuntime()
        if (this.job) this.timer = setTimeout(this.tick, next - millis())
    }
}
