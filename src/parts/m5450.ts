import { checkInteger } from "../checks"
import { M5450Display } from "../display/types"
import {
    M5450FamilyOptions,
    mapOutputs,
    startM5450Family,
} from "./m5450-family"

export interface M5450Options extends M5450FamilyOptions {
    /**
     * For each digit from the left, the outputs of A to G and, if it has one, the point. An output's
     * number is its frame bit. The other outputs are spare.
     */
    segments: number[][]
    /** 35 for an M5451. Default: 34. */
    outputs?: number
}

/**
 * Starts an M5450, M5451 or MM5450 with any wiring.
 *
 * @devsPart M5450, M5451, MM5450
 * @devsServices sevenSegmentDisplay, relay
 */
export async function startM5450(options: M5450Options): Promise<M5450Display> {
    const outputs = checkInteger("outputs", options.outputs ?? 34, 34, 35)
    const bits = Buffer.alloc(outputs + 1)
    for (let output = 1; output <= outputs; output++) bits[output] = output
    return await startM5450Family(
        options,
        mapOutputs(options.segments, bits),
        bits,
    )
}
