import { Build } from "../display/part"
import { segmentBuild } from "../display/segments"
import { ALL_POINTS } from "../text/font"

/**
 * Digits, a colon and spare outputs, each LED of which is one bit of a chip's frame. Two
 * maps give that bit, from 1, or 0 where there is none:
 *
 * - `leds` has eight entries for each digit from the left, A to G and the point, and then the colon's.
 * - `outputs` goes by the numbers that the user knows. Those that `leds` lacks are spare.
 *
 * @devsWhenUsed
 */
export class LedMap {
    readonly sparesOn: number[] = []
    /** Each digit is the byte of the frame at its own place. */
    private isStraight = true

    constructor(
        private leds: Buffer,
        private outputs: Buffer,
    ) {
        for (let i = 0; i < (leds.length & ~7); i++)
            if (leds[i] && leds[i] !== i + 1) this.isStraight = false
    }

    build(colonAfter: number): Build {
        const { leds } = this
        const width = leds.length >> 3
        let points = ALL_POINTS
        for (let i = 0; i < width; i++)
            if (!leds[i * 8 + 7]) points &= ~(1 << i)
        return segmentBuild(width, points, !!(leds.length & 7), colonAfter)
    }

    isSpare(output: number): boolean {
        const bit = output === (output | 0) && this.outputs[output]
        return bit > 0 && this.leds.indexOf(bit) < 0
    }

    /** `name` is for the error if it is not spare. */
    isOn(output: number, name = "output"): boolean {
        if (!this.isSpare(output))
            throw new RangeError(`${name} ${output} is not a spare output`)
        return this.sparesOn.indexOf(output) >= 0
    }

    switchOutput(output: number, on: boolean): void {
        const { sparesOn } = this
        if (this.isOn(output)) sparesOn.insert(sparesOn.indexOf(output), -1)
        if (on) sparesOn.push(output)
    }

    /** A frame of `size` bytes that lights `cells`, the colon if told to, and the spare outputs. */
    frameOf(size: number, cells: Buffer, isColonLit: boolean): Buffer {
        const { leds } = this
        const frame = Buffer.alloc(size)
        const digits = cells.length
        // The usual module is spared a millisecond of going through its segments.
        if (this.isStraight) frame.blitAt(0, cells, 0, digits)
        else
            for (let digit = 0; digit < digits; digit++)
                for (
                    let at = digit * 8, rest = cells[digit];
                    rest;
                    at++, rest >>= 1
                ) {
                    const bit = rest & 1 ? leds[at] - 1 : -1
                    if (bit >= 0) frame[bit >> 3] |= 1 << (bit & 7)
                }
        if (isColonLit)
            for (let at = leds.length & ~7; at < leds.length; at++)
                setBit(frame, leds[at])
        for (const output of this.sparesOn) setBit(frame, this.outputs[output])
        return frame
    }
}

function setBit(frame: Buffer, bit: number): void {
    frame[(bit - 1) >> 3] |= 1 << ((bit - 1) & 7)
}
