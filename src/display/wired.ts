import { checkInteger } from "../checks"
import { ALL_POINTS } from "../text/font"
import { Part } from "./part"
import { BaseSegmentDisplay } from "./segments"
import { Sender } from "./sender"
import { WiredOptions } from "./types"

/** How many of `digits` stand left of the colon, if the module has one. */
export function colonAfterOf(options: WiredOptions, digits: number): number {
    const colonAfter = options.colonAfter ?? digits >> 1
    return checkInteger("colonAfter", colonAfter, 0, digits)
}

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
    protected readonly part: Part
    protected readonly sparesOn: number[]
    /** Each digit is the byte of the frame at its own place. */
    private isStraight: boolean

    constructor(
        private leds: Buffer,
        protected outputs: Buffer,
        colonAfter: number,
        options: WiredOptions,
    ) {
        const width = leds.length >> 3
        let points = ALL_POINTS
        let isStraight = true
        for (let i = 0; i < width * 8; i++)
            if (!leds[i]) points &= ~(1 << (i >> 3))
            else if (leds[i] !== i + 1) isStraight = false
        const colon = leds.length & 7 ? colonAfter : undefined
        const part = new Part(width, 0, points, colon, options.brightness)
        super(part.whole(), points, options.scrollMs)
        part.sender = new Sender(this.send, options.refreshMs)
        this.part = part
        this.sparesOn = []
        this.isStraight = isStraight
    }

    /** Sends what has changed since the last time, or everything. */
    protected abstract send(everything: boolean): Promise<void>

    async setOutput(output: number, on: boolean): Promise<void> {
        this.putOutput(output, on)
        await this.sent()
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
        this.part.sender.wake()
    }

    /** A frame of `size` bytes that lights `cells`, the colon if told to, and the spare outputs. */
    protected frameOf(
        size: number,
        cells: Buffer,
        isColonLit: boolean,
    ): Buffer {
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
