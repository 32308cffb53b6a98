import { ALL_POINTS } from "../text/font"
import { Activity } from "./activity"
import { BlinkOf, markBlinking } from "./blink"
import { Line } from "./line"
import { overlap, runsWithin } from "./runs"

/**
 * A field's blinking. It outlasts what is written to the same field, but no other write.
 *
 * @devsWhenUsed
 */
class FieldBlink extends Activity {
    constructor(field: Line) {
        super(field)
        markBlinking(field.runs, BlinkOf.Field, true)
        this.onEnd = () => markBlinking(field.runs, BlinkOf.Field, false)
    }
}

/**
 * Some cells of a display. The display does not know of it, so fields can be made at will.
 *
 * @devsWhenUsed
 */
export class DisplayField extends Line {
    constructor(display: Line, at: number, width: number) {
        super(
            runsWithin(display.runs, at, width),
            display.font,
            (display.points >> at) | (ALL_POINTS << width),
            display.scrollMs,
        )
    }

    /** It replaces any blinking in these cells. As it starts, what moves across the field's edge ends. */
    async setBlink(on: boolean): Promise<void> {
        let blinksAlready = false
        for (const activity of this.activities()) {
            if (!overlap(activity.runs, this.runs)) continue
            const isOwn = this.hasCellsOf(activity.view)
            if (activity instanceof FieldBlink) {
                if (on && isOwn) blinksAlready = true
                else activity.end()
            } else if (on && !isOwn && activity.fiber) activity.end()
        }
        if (on && !blinksAlready) new FieldBlink(this)
        await this.sent()
    }

    protected override spares(activity: Activity): boolean {
        if (!overlap(activity.runs, this.runs)) return true
        return activity instanceof FieldBlink && this.hasCellsOf(activity.view)
    }
}
