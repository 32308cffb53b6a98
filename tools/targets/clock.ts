// The time that stand-ins keep: the wall's, or a made-up one that they share with the VM.
import { setImmediate as nextTurn } from "node:timers/promises"
import { WallClockScheduler, type Scheduler } from "../jacdac"

/** Its `timestamp` is in milliseconds. */
export interface Clock extends Scheduler {
    wait(ms: number): Promise<void>
}

export class WallClock extends WallClockScheduler implements Clock {
    wait(ms: number): Promise<void> {
        return new Promise(resolve => setTimeout(resolve, ms))
    }
}

interface Timer {
    dueMs: number
    handler: () => void
    everyMs?: number
}

/** Time that passes only while someone waits for it, and as fast as the VM can run. */
export class MadeUpClock implements Clock {
    timestamp = 0
    private readonly timers = new Set<Timer>()
    private waiting = 0
    private onWait?: () => void

    async wait(ms: number): Promise<void> {
        this.waiting++
        this.onWait?.()
        await new Promise<void>(resolve => this.setTimeout(resolve, ms))
        this.waiting--
    }

    /** The VM has stopped at `ms`. Does what is due, and resolves to where it must stop next, once anyone waits. */
    async pace(ms: number): Promise<number> {
        this.timestamp = ms
        for (;;) {
            // Promises settle first: what a frame or a timer has begun may set another timer.
            await nextTurn()
            const next = this.nextTimer()
            if (next && next.dueMs <= ms) this.fire(next)
            else if (next && this.waiting) return next.dueMs
            else await new Promise<void>(resolve => (this.onWait = resolve))
        }
    }

    setTimeout(handler: () => void, ms: number): Timer {
        const timer = { dueMs: this.timestamp + ms, handler }
        this.timers.add(timer)
        return timer
    }

    setInterval(handler: () => void, everyMs: number): Timer {
        return Object.assign(this.setTimeout(handler, everyMs), { everyMs })
    }

    clearTimeout(timer: Timer): void {
        this.timers.delete(timer)
    }

    clearInterval(timer: Timer): void {
        this.timers.delete(timer)
    }

    /** The time is the VM's, and no bus can set it. */
    resetTime(): void {}

    private nextTimer(): Timer | undefined {
        let next: Timer | undefined
        for (const timer of this.timers)
            if (!next || timer.dueMs < next.dueMs) next = timer
        return next
    }

    private fire(timer: Timer): void {
        if (timer.everyMs) timer.dueMs += timer.everyMs
        else this.timers.delete(timer)
        timer.handler()
    }
}
