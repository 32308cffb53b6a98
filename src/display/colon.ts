import { MINUS } from "../text/number"
import { Activity } from "./activity"
import { BlinkOf, markBlinking } from "./blink"
import { Run } from "./part"
import { runsWithin } from "./runs"
import { View, write } from "./view"

const LETTER_H = 0x68

/** The colon of the time that a view has just been given, as a run of no cells, and the cells that stand for one. */
function separatorsOf(view: View, cells: Buffer): Run[] {
    const { font, colonPart } = view
    const h = font.cellsFor(Buffer.from([LETTER_H]), 0)[0]
    const separators: Run[] = []
    if (cells[view.width])
        separators.push({ part: colonPart, first: 0, width: 0, hasColon: true })
    for (let at = 0; at < view.width; at++)
        if (cells[at] !== h && font.numerals.indexOf(cells[at]) < 0)
            separators.push(runsWithin(view.runs, at, 1)[0])
    return separators
}

/**
 * Blinks the colons of a time, or what stands for them.
 *
 * @devsWhenUsed
 */
class BlinkingColon extends Activity {
    constructor(separators: Run[]) {
        super(separators)
        markBlinking(separators, BlinkOf.Time, true)
        this.onEnd = () => markBlinking(separators, BlinkOf.Time, false)
    }
}

/** Shows what `fitTime` gives, or dashes for undefined. */
export function putTime(view: View, cells: Buffer, blink: boolean): void {
    if (!cells) {
        cells = Buffer.alloc(view.width)
        cells.fillAt(0, view.width, view.font.numerals[MINUS])
    }
    write(view, cells, !!cells[view.width])
    const separators = blink ? separatorsOf(view, cells) : []
    if (separators.length) new BlinkingColon(separators)
}
