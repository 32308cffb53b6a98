import { Fiber } from "@devicescript/core"
import { Ongoing, Run } from "./part"

/**
 * What goes on in some cells until one of them is written. It is recorded on their parts.
 *
 * @devsWhenUsed
 */
export class Activity implements Ongoing {
    isOver = false
    /** Takes its steps, if it moves. */
    fiber: Fiber = undefined
    /** Runs once, as it ends. */
    onEnd: () => void

    constructor(readonly runs: Run[]) {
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

/** What goes on in the parts of some runs, each once. */
export function activitiesOf(runs: Run[]): Activity[] {
    const all: Ongoing[] = []
    for (const run of runs)
        for (const activity of run.part.activities)
            if (all.indexOf(activity) < 0) all.push(activity)
    return all as Activity[]
}
