import { checkInteger } from "../checks"
import { POINT_IN_CELL } from "../text/number"
import { copyOf, Lit, Stage, Step } from "./lit"
import { runsWithin } from "./runs"
import { View } from "./view"

/**
 * The step that lights some of a part's points, whatever is beneath.
 *
 * @devsWhenUsed
 */
class Indicators implements Step {
    /** Bit i is the point of cell i. */
    constructor(readonly points: number) {}

    over(beneath: Lit): Lit {
        const lit = copyOf(beneath)
        const { cells } = lit
        for (let i = 0; i < cells.length; i++)
            if ((this.points >> i) & 1) cells[i] |= POINT_IN_CELL
        return lit
    }
}

export function putIndicator(view: View, cell: number, on: boolean): void {
    checkInteger("cell", cell, 0, view.width - 1)
    if (view.font.isDots || !((view.points >> cell) & 1))
        throw new RangeError(`cell ${cell} has no point`)
    const { part, first } = runsWithin(view.runs, cell, 1)[0]
    const before = (part.steps[Stage.Indicators] as Indicators)?.points ?? 0
    const points = on ? before | (1 << first) : before & ~(1 << first)
    part.steps[Stage.Indicators] = points ? new Indicators(points) : undefined
    part.wake()
}
