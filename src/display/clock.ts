import { millis, sleep } from "@devicescript/core"
import { MINUS, POINT_IN_CELL } from "../text/number"
import { Activity } from "./activity"
import { Run } from "./part"
import { overlap, runsWithin } from "./runs"
import { View } from "./view"

const PHASE_MS = 500
const LETTER_H = 0x68

/** A real colon, or a cell that stands for one, with what that holds in the two phases. */
interface Separator extends Run {
    lit?: number
    dark?: number
}

/** The separators of the time that a view has just been given. */
function separatorsOf(view: View, cells: Buffer): Separator[] {
    const { font, colonPart } = view
    const h = font.cellsFor(Buffer.from([LETTER_H]), 0)[0]
    const separators: Separator[] = []
    if (cells[view.width])
        separators.push({ part: colonPart, first: 0, width: 0, hasColon: true })
    for (let at = 0; at < view.width; at++) {
        const lit = cells[at]
        const digit = lit & ~POINT_IN_CELL
        if (lit === h || font.numerals.indexOf(lit) >= 0) continue
        const cell: Separator = runsWithin(view.runs, at, 1)[0]
        cell.lit = lit
        cell.dark = digit === lit ? cell.part.blank : digit
        separators.push(cell)
    }
    return separators
}

/**
 * Blinks the colons of a time, or what stands for them, and leaves them lit.
 *
 * @devsWhenUsed
 */
class BlinkingColon extends Activity {
    declare readonly runs: Separator[]

    /** `since` is the start of a lit phase. */
    constructor(
        view: View,
        separators: Separator[],
        readonly since: number,
    ) {
        super(view, separators)
        this.blinksColon = separators[0].hasColon
        this.onEnd = this.light
        this.follow()
        this.fiber = this.run.start()
    }

    private light(isLit = true): void {
        for (const separator of this.runs) {
            const { part, first, lit, dark } = separator
            if (separator.hasColon) part.isColonLit = isLit
            else part.cells[first] = isLit ? lit : dark
            part.sender.wake()
        }
    }

    /** Shows the phase that is due, and returns how long that lasts. */
    private follow(): number {
        const elapsed = millis() - this.since
        const phase = Math.floor(elapsed / PHASE_MS)
        this.light(!(phase & 1))
        return (phase + 1) * PHASE_MS - elapsed
    }

    private async run(): Promise<void> {
        for (;;) await sleep(this.follow())
    }
}

/** Shows what `fitTime` gives, or dashes for undefined. A colon that blinks already keeps its phase. */
export function putTime(view: View, cells: Buffer, blink: boolean): void {
    if (!cells) {
        const dashes = Buffer.alloc(view.width)
        dashes.fillAt(0, view.width, view.font.numerals[MINUS])
        view.write(dashes, false)
        return
    }
    let since = millis()
    for (const activity of view.activities())
        if (
            activity instanceof BlinkingColon &&
            overlap(activity.runs, view.runs)
        )
            since = activity.since
    view.write(cells, !!cells[view.width])
    const separators = blink ? separatorsOf(view, cells) : []
    if (separators.length) new BlinkingColon(view, separators, since)
}
