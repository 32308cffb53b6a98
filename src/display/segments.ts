// What the seven-segment parts have in common.
import { checkInteger } from "../checks"
import { SegmentFont } from "../text/segments"
import { Driver } from "./lit"
import { Build, Part } from "./part"
import { DisplayOptions } from "./types"
import { View } from "./view"

/** `colonAfter` is the user's option. */
export function segmentBuild(
    width: number,
    points: number,
    hasColon: boolean,
    colonAfter: number,
): Build {
    colonAfter = checkInteger("colonAfter", colonAfter ?? width >> 1, 0, width)
    if (!hasColon) colonAfter = undefined
    return { width, blank: 0, points, colonAfter }
}

/** A new part, and the view of all of it. */
export function segmentView(
    driver: Driver,
    build: Build,
    options: DisplayOptions,
): View {
    const runs = new Part(driver, build, options).whole()
    return new View(runs, new SegmentFont(), build.points, options.scrollMs)
}
