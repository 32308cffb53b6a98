import { yieldToRuntime } from "../wire/rest"
import { activitiesOf } from "./activity"
import { Message } from "./message"
import { untilSent, View } from "./view"

// Several long texts in a row could reach the runtime's limit on running without a pause.
const MOST_REDRAWN_AT_ONCE = 32

/** Lays out again the texts in a display's font, after a character of that has changed. */
export async function redraw(view: View): Promise<void> {
    let length = 0
    for (const activity of activitiesOf(view.runs))
        if (activity instanceof Message && activity.view.font === view.font) {
            if (
                length &&
                length + activity.text.length > MOST_REDRAWN_AT_ONCE
            ) {
                await yieldToRuntime()
                length = 0
            }
            length += activity.text.length
            if (!activity.isOver) activity.redraw()
        }
    await untilSent(view)
}
