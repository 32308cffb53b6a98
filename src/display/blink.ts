import { Fiber, sleep } from "@devicescript/core"
import { Part, Run } from "./part"

const PHASE_MS = 250

/** Who has told a cell to blink. The two do not affect each other. */
export enum BlinkOf {
    Display = 1,
    Field = 2,
}

// One clock for all parts, so that they blink in step. It runs only while some cell blinks.
let clock: Fiber
let isDark = false
let blinkingParts: Part[]

/**
 * The cells of a part that sending leaves dark in every other phase.
 *
 * @devsWhenUsed
 */
export class Blinking {
    isDark = isDark

    /** `marks` has the bits of `BlinkOf` for each cell. */
    constructor(
        private part: Part,
        readonly marks: Buffer,
    ) {}

    /** The part's cells, with those blank that `who` has told to blink. */
    steadyCells(who = BlinkOf.Display | BlinkOf.Field): Buffer {
        const { part, marks } = this
        const cells = Buffer.from(part.cells)
        for (let i = 0; i < cells.length; i++)
            if (marks[i] & who) cells[i] = part.blank
        return cells
    }

    /** The colon blinks with the cells on its two sides. */
    hasSteadyColon(): boolean {
        const { colonAfter, isColonLit } = this.part
        const { marks } = this
        return (
            isColonLit &&
            (marks[colonAfter - 1] === 0 || marks[colonAfter] === 0)
        )
    }
}

async function runClock(): Promise<void> {
    for (;;) {
        await sleep(PHASE_MS)
        isDark = !isDark
        for (const part of blinkingParts) {
            part.blinking.isDark = isDark
            part.sender.wake()
        }
    }
}

function markRun(run: Run, who: BlinkOf, on: boolean): void {
    const { part } = run
    const marks = part.blinking?.marks ?? Buffer.alloc(part.cells.length)
    let blinks = false
    for (let i = 0; i < marks.length; i++) {
        if (i >= run.first && i < run.first + run.width)
            marks[i] = on ? marks[i] | who : marks[i] & ~who
        if (marks[i]) blinks = true
    }
    blinkingParts = (blinkingParts ?? []).filter(other => other !== part)
    if (blinks) blinkingParts.push(part)
    part.blinking = blinks ? new Blinking(part, marks) : undefined
    part.sender.wake()
}

/** Adds cells to those that blink, or takes them out. */
export function markBlinking(runs: Run[], who: BlinkOf, on: boolean): void {
    for (const run of runs) markRun(run, who, on)
    if (blinkingParts.length && !clock) clock = runClock.start()
    if (!blinkingParts.length && clock) {
        clock.terminate()
        clock = undefined
        isDark = false
    }
}
