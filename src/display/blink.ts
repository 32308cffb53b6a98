import { POINT_IN_CELL } from "../text/number"
import { BlinkClock } from "./blink-clock"
import { copyOf, Lit, Stage, Step } from "./lit"
import { Part, Run } from "./part"

const CELL_PHASE_MS = 250
const TIME_PHASE_MS = 500

/** Who has told a cell to blink. They do not affect each other. */
export enum BlinkOf {
    Display = 1,
    Field = 2,
    /** The colon of a time, or what stands for it. It blinks at half the rate. */
    Time = 4,
}

// All parts share this one, so that they blink in step.
let cellClock: BlinkClock

interface TimedPart extends Part {
    /** Each has its own, so that a colon lights as the seconds of its time change. */
    timeClock?: BlinkClock
}

/**
 * The step that leaves a part's blinking cells dark in every other phase.
 *
 * @devsWhenUsed
 */
class Blinking implements Step {
    /** The bits of `BlinkOf` for each cell. */
    readonly marks: Buffer
    /** Whether its colon is that of a time that blinks. */
    ticks = false

    constructor(private part: TimedPart) {
        this.marks = Buffer.alloc(part.build.width)
    }

    over(content: Lit): Lit {
        const { marks, part } = this
        const { blank, colonAfter } = part.build
        const lit = copyOf(content)
        const { cells } = lit
        lit.blinks = !!(part.driver?.canBlink && marks[0] & BlinkOf.Display)
        let dark = 0
        if (cellClock.isDark())
            dark = BlinkOf.Field | (lit.blinks ? 0 : BlinkOf.Display)
        const isTimeDark = part.timeClock.isDark()
        for (let i = 0; i < marks.length; i++)
            if (marks[i] & dark) cells[i] = blank
            else if (marks[i] & BlinkOf.Time && isTimeDark)
                cells[i] =
                    cells[i] & POINT_IN_CELL ? cells[i] ^ POINT_IN_CELL : blank
        // A colon goes dark with the cells on its two sides.
        const isBetweenDark =
            (marks[colonAfter - 1] ?? dark) & dark &&
            (marks[colonAfter] ?? dark) & dark
        if (isBetweenDark || (this.ticks && isTimeDark)) lit.isColonLit = false
        return lit
    }
}

function markRun(run: Run, who: BlinkOf, on: boolean): void {
    const part: TimedPart = run.part
    if (!part.timeClock) part.timeClock = new BlinkClock(TIME_PHASE_MS)
    const step = (part.steps[Stage.Blink] as Blinking) ?? new Blinking(part)
    const { marks } = step
    if (who === BlinkOf.Time && run.hasColon) step.ticks = on
    let blinkers = step.ticks ? BlinkOf.Time : 0
    for (let i = 0; i < marks.length; i++) {
        if (i >= run.first && i < run.first + run.width)
            marks[i] = on ? marks[i] | who : marks[i] & ~who
        blinkers |= marks[i]
    }
    cellClock.serve(part, !!(blinkers & ~BlinkOf.Time))
    part.timeClock.serve(part, !!(blinkers & BlinkOf.Time))
    part.steps[Stage.Blink] = blinkers ? step : undefined
    part.wake()
}

/** Adds cells to those that blink, or takes them out. */
export function markBlinking(runs: Run[], who: BlinkOf, on: boolean): void {
    if (!cellClock) cellClock = new BlinkClock(CELL_PHASE_MS)
    for (const run of runs) markRun(run, who, on)
}

/** Whether all these parts blink as a whole. */
export function blinkAsDisplay(runs: Run[]): boolean {
    return runs.every(run => {
        const step = run.part.steps[Stage.Blink] as Blinking
        return !!step && !!(step.marks[0] & BlinkOf.Display)
    })
}
