import { Fiber } from "@devicescript/core"
import { Run } from "./part"
import { View } from "./view"

/**
 * What goes on in some cells until one of them is written. It is recorded on their parts.
 *
 * @devsWhenUsed
 */
export class Activity {
    isOver = false
    /** Takes its steps, if it moves. */
    fiber: Fiber = undefined
    /** Whether it switches a part's colon. */
    blinksColon: boolean
    /** Runs once, as it ends. */
    protected onEnd: () => void

    /** `view` started it, and `runs` are those that it covers. */
    constructor(
        public view: View,
        readonly runs: Run[] = view.runs,
    ) {
        for (const run of runs)
            if (run.part.activities.indexOf(this) < 0)
                run.part.activities.push(this)
    }

    end(): void {
        this.isOver = true
        this.standStill()
        for (const run of this.runs) {
            const { activities } = run.part
            const index = activities.indexOf(this)
            if (index >= 0) activities.insert(index, -1)
        }
        if (this.onEnd) this.onEnd()
    }

    protected standStill(): void {
        if (this.fiber) this.fiber.terminate()
        this.fiber = undefined
    }
}
