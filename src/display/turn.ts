// Turning over, of one part or of a whole joined line. The content stays as the reader sees it.
import { ALL_POINTS } from "../text/font"
import { POINT_IN_CELL } from "../text/number"
import { copyOf, Lit, Stage, Step } from "./lit"
import { Build, Part, Run } from "./part"
import { areSame } from "./runs"
import { View } from "./view"

/** Fills `cells`, which start at `offset`, with `upright` turned over. */
function turnCells(upright: Buffer, cells: Buffer, offset: number): void {
    for (let i = 0; i < cells.length; i++) {
        const from = upright.length - 1 - offset - i
        const digit = upright[from]
        // A to C and D to F change places. A point now comes before its digit, so it serves the one on the left.
        cells[i] =
            ((digit & 0x07) << 3) |
            ((digit >> 3) & 0x07) |
            (digit & 0x40) |
            ((upright[from - 1] ?? 0) & POINT_IN_CELL)
    }
}

/** Where a module has its points and its colon for someone who has turned it. */
export function turnedBuild(upright: Build): Build {
    const { width, blank } = upright
    let points = ALL_POINTS << width
    for (let i = 0; i < width - 1; i++)
        points |= ((upright.points >> (width - 2 - i)) & 1) << i
    // The last is dark, but text does better without that one than without all.
    if (upright.points === ALL_POINTS) points = ALL_POINTS
    let { colonAfter } = upright
    if (colonAfter !== undefined) colonAfter = width - colonAfter
    return { width, blank, points, colonAfter }
}

/**
 * The step of a part that is turned by itself.
 *
 * @devsWhenUsed
 */
export class PartTurned implements Step {
    over(upright: Lit): Lit {
        const lit = copyOf(upright)
        turnCells(upright.cells, lit.cells, 0)
        return lit
    }
}

/**
 * The step of one member of a turned line, which shows what the other end holds.
 *
 * @devsWhenUsed
 */
class LineTurned implements Step {
    /** The member starts at cell `offset` of the line. */
    constructor(
        readonly line: View,
        private offset: number,
        private colonAfter: number,
    ) {}

    over(own: Lit): Lit {
        const { line, offset } = this
        const lit = copyOf(own)
        const upright = Buffer.alloc(line.width)
        lit.isColonLit = false
        let at = 0
        for (const run of line.runs) {
            const member = run.part.compose(Stage.LineTurned)
            const fromRight = line.width - at - run.part.build.colonAfter
            if (member.isColonLit && fromRight === offset + this.colonAfter)
                lit.isColonLit = true
            upright.set(member.cells, at)
            at += run.width
        }
        turnCells(upright, lit.cells, offset)
        return lit
    }
}

function turnedLineOf(part: Part): View {
    return (part.steps[Stage.LineTurned] as LineTurned)?.line
}

/** Whether it is the last of some cells that are turned. */
export function isLastPointDark(part: Part): boolean {
    const runs = turnedLineOf(part)?.runs
    return (
        !!part.steps[Stage.PartTurned] ||
        (!!runs && runs[runs.length - 1].part === part)
    )
}

/** The content is laid out for these points and colons, so they must be the same from both sides. */
function checkSymmetry(view: View): void {
    const { width, points } = view
    for (let i = 0; i < width - 1; i++)
        if ((points >> i) & 1 && !((points >> (width - 2 - i)) & 1))
            throw new TypeError(
                `turned over, there is no LED for the point after digit ${i + 1}`,
            )
    const colons: number[] = []
    let at = 0
    for (const run of view.runs) {
        if (run.hasColon) colons.push(at + run.part.build.colonAfter)
        at += run.width
    }
    for (const after of colons)
        if (colons.indexOf(width - after) < 0)
            throw new TypeError(
                `turned over, there is no LED for the colon after digit ${after}`,
            )
}

/** While a line is turned, a change to one member is sent by all. */
function turnLine(line: View, on: boolean): void {
    const senders = line.runs.map(run => run.part.sender)
    const wakeAll = (): void => {
        for (const sender of senders) sender.wake()
    }
    const allSent = async (evenIfFailing?: boolean): Promise<void> => {
        for (const sender of senders) await sender.sent(evenIfFailing)
    }
    let at = 0
    for (const run of line.runs) {
        const { part } = run
        part.steps[Stage.LineTurned] = on
            ? new LineTurned(line, at, part.build.colonAfter)
            : undefined
        part.wake = on ? wakeAll : part.sender.wake
        part.sent = on ? allSent : part.sender.sent
        at += run.width
    }
}

function isTurned(runs: Run[]): boolean {
    const { part } = runs[0]
    if (runs.length === 1) return !!part.steps[Stage.PartTurned]
    return areSame(turnedLineOf(part)?.runs ?? [], runs)
}

export function putUpsideDown(view: View, on: boolean): void {
    const { runs } = view
    const last = runs[runs.length - 1].part
    if (on === isTurned(runs)) return
    checkSymmetry(view)
    if (on && last.needsLastPoint)
        throw new TypeError(
            "turned over, there is no LED for the last point, which a joined line uses: turn the whole line",
        )
    if (runs.length === 1)
        last.steps[Stage.PartTurned] = on ? new PartTurned() : undefined
    else if (on && runs.some(run => !!turnedLineOf(run.part)))
        throw new TypeError("a member is turned already, with another line")
    else turnLine(view, on)
    for (const run of runs) run.part.wake()
}
