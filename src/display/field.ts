import { checkInteger } from "../checks"
import { ALL_POINTS } from "../text/font"
import { activitiesOf, Activity } from "./activity"
import { BaseField } from "./base-field"
import { BlinkOf, markBlinking } from "./blink"
import { Ongoing, Run } from "./part"
import { areSame, contain, overlap, runsWithin } from "./runs"
import { untilSent, View } from "./view"

/**
 * A field's blinking. It outlasts what is written to the same field, but no other write.
 *
 * @devsWhenUsed
 */
class FieldBlink extends Activity {
    constructor(runs: Run[]) {
        super(runs)
        markBlinking(runs, BlinkOf.Field, true)
        this.onEnd = () => markBlinking(runs, BlinkOf.Field, false)
    }
}

/** @devsWhenUsed */
class FieldView extends View {
    override spares(activity: Ongoing): boolean {
        if (!overlap(activity.runs, this.runs)) return true
        return (
            activity instanceof FieldBlink && areSame(activity.runs, this.runs)
        )
    }
}

/**
 * Some cells of a display. The display does not know of it, so one that is dropped costs nothing.
 *
 * @devsWhenUsed
 */
export class DisplayField extends BaseField {
    constructor(whole: View, at: number, width: number) {
        checkInteger("at", at, 0, whole.width - 1)
        checkInteger("width", width, 1, whole.width - at)
        const runs = runsWithin(whole.runs, at, width)
        const points = (whole.points >> at) | (ALL_POINTS << width)
        super(new FieldView(runs, whole.font, points, whole.scrollMs))
    }

    /** It replaces any blinking in these cells. As it starts, what moves across the field's edge ends. */
    async setBlink(on: boolean): Promise<void> {
        const { runs } = this.view
        let blinksAlready = false
        for (const activity of activitiesOf(runs)) {
            if (!overlap(activity.runs, runs)) continue
            const isBlink: boolean = activity instanceof FieldBlink
            if (isBlink && on && areSame(activity.runs, runs))
                blinksAlready = true
            else if (
                isBlink ||
                (on && activity.fiber && !contain(runs, activity.runs))
            )
                activity.end()
        }
        if (on && !blinksAlready) new FieldBlink(runs)
        await untilSent(this.view)
    }
}
