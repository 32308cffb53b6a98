import { checkLength } from "../checks"
import { BaseDisplay } from "../display/base"
import { joinRuns } from "../display/joined"
import { Run } from "../display/part"
import { SegmentDisplay, SegmentOptions } from "../display/types"
import { checkRoomForServices } from "../services/base"
import { serveSegments } from "../services/seven-segment"

export type JoinOptions = Pick<
    SegmentOptions,
    "roleName" | "scrollMs" | "characterScreen"
>

// Which digits have a point is one 32-bit number.
const MOST_DIGITS = 30

/**
 * Makes one line of numeric displays, from the left. It is served if it has a `roleName`.
 *
 * @devsServices sevenSegmentDisplay
 */
export async function joinDisplays(
    displays: SegmentDisplay[],
    options: JoinOptions = {},
): Promise<SegmentDisplay> {
    const runs: Run[] = []
    let width = 0
    for (const display of checkLength("displays", displays, 1, MOST_DIGITS)) {
        if (
            !(display instanceof BaseDisplay) ||
            display.view.font.isDots ||
            !display.width
        )
            throw new TypeError("displays must all be numeric displays")
        for (const run of display.view.runs) {
            if (runs.indexOf(run) >= 0)
                throw new RangeError("displays lists one display twice")
            runs.push(run)
        }
        width += display.width
    }
    if (width > MOST_DIGITS)
        throw new RangeError(`displays have over ${MOST_DIGITS} digits`)
    const { roleName, characterScreen } = options
    if (roleName) checkRoomForServices("this line", characterScreen ? 2 : 1)
    const first = displays[0] as BaseDisplay
    const line = new BaseDisplay(
        joinRuns(runs, options.scrollMs ?? first.view.scrollMs),
    )
    if (roleName) serveSegments(line, options)
    return line
}
