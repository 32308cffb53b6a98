// The time that stand-ins keep: the wall's, or the program's own.
import { setImmediate as nextTurn } from "node:timers/promises"
import type { Scheduler } from "../jacdac"

export { WallClockScheduler as WallClock } from "../jacdac"

/** Its `timestamp` is in milliseconds. */
export type Clock = Scheduler

/** How far made-up time runs at one go when no timer is set. */
const STRIDE_MS = 100

export function sleep(clock: Clock, ms: number): Promise<void> {
    return new Promise(resolve => clock.setTimeout(() => resolve(), ms))
}

interface Timer {
    dueMs: number
    handler: () => void
    everyMs?: number
}

/** Timers on the time of a VM that runs freely. They keep no process alive. */
export class ProgramClock implements Clock {
    timestamp = 0
    private readonly timers = new Set<Timer>()

    /** The VM says what time it is. */
    reach(ms: number): void {
        this.timestamp = ms
        while (this.fireNext());
    }

    /** Lets time pass until `work` has settled. */
    async passUntil<Result>(work: Promise<Result>): Promise<Result> {
        return await work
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

    protected nextTimer(): Timer | undefined {
        let next: Timer | undefined
        for (const timer of this.timers)
            if (!next || timer.dueMs < next.dueMs) next = timer
        return next
    }

    /** False if none is due. */
    protected fireNext(): boolean {
        const timer = this.nextTimer()
        if (!timer || timer.dueMs > this.timestamp) return false
        if (timer.everyMs) timer.dueMs = this.timestamp + timer.everyMs
        else this.timers.delete(timer)
        timer.handler()
        return true
    }
}

/**
 * Time that passes only within `passUntil`, and as fast as the VM can run. The VM and the timers take
 * turns, so nothing depends on which of them the computer runs faster.
 */
export class MadeUpClock extends ProgramClock {
    private waiting = 0
    private onWait?: () => void

    override reach(ms: number): void {
        this.timestamp = ms
    }

    override async passUntil<Result>(work: Promise<Result>): Promise<Result> {
        this.waiting++
        this.onWait?.()
        try {
            return await work
        } finally {
            // The caller goes on only once the VM stands still.
            await sleep(this, 0)
            this.waiting--
        }
    }

    /** The VM has stopped at `ms`. Does what is due and, once anyone waits, resolves to where it must stop next. */
    async pace(ms: number): Promise<number> {
        this.timestamp = ms
        for (;;) {
            // Promises settle first: what a frame or a timer has begun may set another timer.
            await nextTurn()
            if (this.fireNext()) continue
            if (this.waiting) return this.nextTimer()?.dueMs ?? ms + STRIDE_MS
            await new Promise<void>(resolve => (this.onWait = resolve))
        }
    }
}
