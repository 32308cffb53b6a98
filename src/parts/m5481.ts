import { M5450Display } from "../display/types"
import {
    M5450FamilyOptions,
    mapOutputs,
    startM5450Family,
} from "./m5450-family"

export interface M5481Options extends M5450FamilyOptions {
    /**
     * For each digit from the left, the outputs (1 to 14) of A to G and, if it has one, the point.
     * The other outputs are spare, so `[]` makes a relay driver. Default: 1 to 7, then 8 to 14.
     */
    segments?: number[][]
}

/**
 * Starts an M5481: fourteen outputs, usually two digits without points.
 *
 * @devsPart STMicroelectronics M5481
 * @devsServices sevenSegmentDisplay, relay
 */
export async function startM5481(options: M5481Options): Promise<M5450Display> {
    // Outputs 1 to 14 are bits 5 to 8, 13 to 16, 21 to 24, 29 and 30.
    const bits = hex`00 05 06 07 08 0d 0e 0f 10 15 16 17 18 1d 1e`
    const segments = options.segments ?? [
        [1, 2, 3, 4, 5, 6, 7],
        [8, 9, 10, 11, 12, 13, 14],
    ]
    return await startM5450Family(options, mapOutputs(segments, bits), bits)
}
