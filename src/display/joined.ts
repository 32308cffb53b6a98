import { ALL_POINTS } from "../text/font"
import { SegmentFont } from "../text/segments"
import { Run } from "./part"
import { isLastPointDark } from "./turn"
import { View } from "./view"

/** One line of whole numeric parts, from the left. It has their points, and characters of its own. */
export function joinRuns(runs: Run[], scrollMs: number): View {
    let points = 0
    let at = 0
    for (const run of runs) {
        let own = run.part.build.points & ((1 << run.width) - 1)
        if (isLastPointDark(run.part)) own &= ~(1 << (run.width - 1))
        points |= own << at
        at += run.width
    }
    points |= ALL_POINTS << at
    const line = new View(runs, new SegmentFont(), points, scrollMs)
    at = 0
    for (const run of runs) {
        at += run.width
        if (at < line.width && (points >> (at - 1)) & 1)
            run.part.needsLastPoint = true
    }
    return line
}
