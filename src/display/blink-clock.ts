import { millis, sleep } from "@devicescript/core"
import { Part } from "./part"

// So that what stops blinking and starts again, however often, keeps its phase.
const RUNS_ON_MS = 1000

/**
 * Tells the phase of a blink from the time, and wakes the parts that blink when it changes.
 *
 * @devsWhenUsed
 */
export class BlinkClock {
    private parts: Part[] = []
    /** The start of a lit phase. Undefined while it stands still. */
    private startedAt: number = undefined
    private neededAt: number

    constructor(private phaseMs: number) {}

    isDark(): boolean {
        return this.startedAt !== undefined && !!(this.phase() & 1)
    }

    serve(part: Part, blinks: boolean): void {
        if (blinks || this.parts.length) this.neededAt = millis()
        this.parts = this.parts.filter(other => other !== part)
        if (!blinks) return
        this.parts.push(part)
        if (this.startedAt !== undefined) return
        this.startedAt = millis()
        this.run.start()
    }

    private phase(): number {
        return Math.floor((millis() - this.startedAt) / this.phaseMs)
    }

    private async run(): Promise<void> {
        while (this.parts.length || millis() - this.neededAt < RUNS_ON_MS) {
            const nextAt = this.startedAt + (this.phase() + 1) * this.phaseMs
            await sleep(nextAt - millis())
            for (const part of this.parts) part.wake()
        }
        this.startedAt = undefined
    }
}
