import { ALL_POINTS } from "../text/font"
import { Run } from "./part"
import { BaseSegmentDisplay } from "./segments"

/** One line of whole numeric parts, from the left. It has their points, and characters of its own. */
export function joinRuns(runs: Run[], scrollMs: number): BaseSegmentDisplay {
    let points = 0
    let at = 0
    for (const run of runs) {
        points |= (run.part.points & ((1 << run.width) - 1)) << at
        at += run.width
    }
    return new BaseSegmentDisplay(runs, points | (ALL_POINTS << at), scrollMs)
}
