import { checkInteger } from "../checks"
import { ALL_POINTS } from "../text/font"
import { BaseSegmentDisplay } from "./segments"
import { WiredOptions } from "./types"

/**
 * Digits, a colon and spare outputs, each LED of which is one bit of a chip's frame. Two
 * maps give that bit, from 1, or 0 where there is none:
 *
 * - `leds` has eight entries for each digit from the left, A to G and the point, and then the colon's.
 * - `outputs` goes by the numbers that the user knows. Those that `leds` lacks are spare.
 *
 * @devsWhenUsed
 */
export abstract class WiredDisplay extends BaseSegmentDisplay {
    readonly sparesOn: number[] = []
    /** Each digit is the byte of the frame at its own place. */
    isStraight = true

    constructor(
        readonly leds: Buffer,
        readonly outputs: Buffer,
        options: WiredOptions,
    ) {
        const width = leds.length >> 3
        const colonAfter = checkInteger(
            "colonAfter",
            options.colonAfter ?? width >> 1,
            0,
            width,
        )
        super(
            width,
            ALL_POINTS,
            leds.length & 7 ? colonAfter : undefined,
            options,
        )
        for (let i = 0; i < width * 8; i++)
            if (!leds[i]) this.points &= ~(1 << (i >> 3))
            else if (leds[i] !== i + 1) this.isStraight = false
    }

    async setOutput(output: number, on: boolean): Promise<void> {
        this.putOutput(output, on)
        await this.flusher.update()
    }

    isSpare(output: number): boolean {
        const bit = output === (output | 0) && this.outputs[output]
        return bit > 0 && this.leds.indexOf(bit) < 0
    }

    /** `name` is for the error if it is not spare. */
    getOutput(output: number, name = "output"): boolean {
        if (!this.isSpare(output))
            throw new RangeError(`${name} ${output} is not a spare output`)
        return this.sparesOn.indexOf(output) >= 0
    }

    putOutput(output: number, on: boolean): void {
        const { sparesOn } = this
        if (this.getOutput(output))
            sparesOn.insert(sparesOn.indexOf(output), -1)
        if (on) sparesOn.push(output)
    }
}

/**
 * A frame of `size` bytes with the spare outputs and, if `isLit`, the digits and the colon. It is
 * no method, because looking one up costs as much as the usual module's whole frame.
 */
export function composeFrame(
    display: WiredDisplay,
    size: number,
    isLit: boolean,
): Buffer {
    const { cells, leds } = display
    const frame = Buffer.alloc(size)
    if (isLit) {
        let digit = 0
        if (display.isStraight) {
            digit = cells.length
            frame.blitAt(0, cells, 0, digit)
        }
        // After the digits, the colon is a cell of two segments.
        for (; digit * 8 < leds.length; digit++)
            for (
                let rest = cells[digit] ?? (display.colon ? 3 : 0),
                    at = digit * 8;
                rest;
                rest >>= 1, at++
            )
                if (rest & 1) {
                    const bit = leds[at] - 1
                    if (bit >= 0) frame[bit >> 3] |= 1 << (bit & 7)
                }
    }
    for (const output of display.sparesOn) {
        const bit = display.outputs[output] - 1
        frame[bit >> 3] |= 1 << (bit & 7)
    }
    return frame
}
