import { M5450Display } from "../display/types"
import { M5450FamilyOptions, startM5450Family } from "./m5450-family"

/**
 * Starts a TSM5052, TSM5252 or TSM5752: two digits without points.
 *
 * @devsPart Three-Five Systems TSM5052
 * @devsServices sevenSegmentDisplay
 */
export async function startTSM5052(
    options: M5450FamilyOptions,
): Promise<M5450Display> {
    const segments = hex`
        01 02 03 04 05 06 07 00
        09 0a 0b 0c 0d 0e 0f 00
    `
    return await startM5450Family(options, segments, hex``)
}
