import { checkInteger } from "../checks"
import { OwnChipDriver, SegmentFrame } from "../chips/own-chip"
import { BaseDisplay } from "../display/base"
import { segmentBuild, segmentView } from "../display/segments"
import { SegmentDisplay, SegmentOptions } from "../display/types"
import { checkRoomForServices } from "../services/base"
import { serveSegments } from "../services/seven-segment"
import { pointsOf } from "./lists"

export interface SegmentDisplayOptions extends SegmentOptions {
    /** 1 to 16. */
    digits: number
    /**
     * Sends a frame to the chip. It runs in the display's own fiber, never twice at once, and only
     * for a change or a refresh. If it throws, the link is failing and it is tried again later.
     */
    send: (frame: SegmentFrame) => Promise<void>
    /** The digits from the left, from 1, that have a point, or true for all. Default: true. */
    points?: boolean | number[]
    /** Whether it has a colon. Default: false. */
    colon?: boolean
    /** How many digits stand left of the colon. Default: half, rounded down. */
    colonAfter?: number
}

const MOST_DIGITS = 16

/**
 * Starts a seven-segment display on a chip of your own, such as a MAX7219 or a TM1637.
 *
 * @devsServices sevenSegmentDisplay
 */
export async function startSegmentDisplay(
    options: SegmentDisplayOptions,
): Promise<SegmentDisplay> {
    const digits = checkInteger("digits", options?.digits, 1, MOST_DIGITS)
    if (typeof options.send !== "function")
        throw new TypeError("send must be an async function")
    const colon = options.colon ?? false
    if (typeof colon !== "boolean")
        throw new TypeError("colon must be true or false")
    const listed = options.points ?? true
    if (typeof listed !== "boolean" && !Array.isArray(listed))
        throw new TypeError("points must be true, false or a list of digits")
    const points = pointsOf(listed, digits)
    const build = segmentBuild(digits, points, colon, options.colonAfter)
    const driver = new OwnChipDriver(options.send)
    const display = new BaseDisplay(segmentView(driver, build, options))
    checkRoomForServices("this display", options.characterScreen ? 2 : 1)
    await display.start(options)
    serveSegments(display, options)
    return display
}
