import { M5450Display } from "../display/types"
import { M5450FamilyOptions, startM5450Family } from "./m5450-family"

/**
 * Starts an LTM-8522G: three digits with points. Its ten spare outputs go by their pins, 4 to 13.
 *
 * @devsPart Lite-On LTM-8522G
 * @devsServices sevenSegmentDisplay, relay
 */
export async function startLTM8522(
    options: M5450FamilyOptions,
): Promise<M5450Display> {
    const segments = hex`
        01 02 03 04 05 06 07 08
        09 0a 0b 0c 0d 0e 0f 10
        11 12 13 14 15 16 17 18
    `
    // Pins 4 to 13 are bits 25 to 34.
    const outputs = hex`00 00 00 00 19 1a 1b 1c 1d 1e 1f 20 21 22`
    return await startM5450Family(options, segments, outputs)
}
