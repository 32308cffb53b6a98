import type { Rig } from "../../rig/rig"
import type { ProbedRun } from "./run"

/** A program counts as started when it has added no display for this long, or has none after the second time. */
const SETTLE_MS = 300
const PATIENCE_MS = 1500
/** Time that jumps further has passed in a stall of the computer, in which the program could do nothing. */
const LONGEST_STEP_MS = 20

/** Resolves once the program has started its displays, or has stopped. */
export function untilStarted(run: ProbedRun, rig: Rig): Promise<void> {
    return new Promise(resolve => {
        let count = 0
        let leftMs = PATIENCE_MS
        let lastMs: number | undefined
        const look = (nowMs: number): void => {
            leftMs -= Math.min(nowMs - (lastMs ?? nowMs), LONGEST_STEP_MS)
            lastMs = nowMs
            if (rig.displays.length > count) leftMs = SETTLE_MS
            count = rig.displays.length
            if (leftMs <= 0) finish()
        }
        const finish = (): void => {
            run.off("time", look).off("ended", finish).off("error", finish)
            resolve()
        }
        run.on("time", look).on("ended", finish).on("error", finish)
    })
}
