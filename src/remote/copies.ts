import { Activity } from "../display/activity"
import { BaseDisplay } from "../display/base"
import { Part } from "../display/part"
import { BaseSegmentDisplay } from "../display/segments"
import { Sender } from "../display/sender"
import { ALL_POINTS, SPACE } from "../text/font"
import { Connection } from "./connection"
import { ScreenFont } from "./screen-font"
import { Shape } from "./shape"

/** A local display of the other's shape, with the connection in place of a chip. It has the same rules. */
export function copyOf(
    connection: Connection,
    shape: Shape,
    refreshMs: number,
): BaseDisplay {
    const { isNumeric, width, colonAfter } = shape
    const points = shape.points ?? ALL_POINTS
    const part = new Part(width, isNumeric ? 0 : SPACE, points, colonAfter)
    // The display keeps its own until the program sets one.
    part.brightness = undefined
    const copy = isNumeric
        ? new BaseSegmentDisplay(part.whole(), points)
        : new BaseDisplay(part.whole(), new ScreenFont(width), points)
    // The same goes for its content, which the first write ends.
    const othersContent = new Activity(copy)
    part.sender = new Sender(
        async everything =>
            await connection.send(copy, othersContent.isOver, everything),
        refreshMs,
    )
    return copy
}
