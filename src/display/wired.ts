import { checkInteger } from "../checks"
import { BaseSegmentDisplay } from "./segments"
import { WiredOptions } from "./types"

/** Which bit of a chip's frame, from 1, lights what; 0 where there is none. */
export interface Wiring {
    /** Eight entries for each digit as the reader sees it, A to G and the point; then the colon's. */
    leds: Buffer
    /** By the number that the user knows an output by. Those that `leds` lacks are spare. */
    outputs: Buffer
    /** The module is upside down. */
    turned?: boolean
}

/** The frame bit of an output if that is spare, and otherwise 0. */
export function bitIfSpare(wiring: Wiring, output: number): number {
    const bit = output === (output | 0) && wiring.outputs[output]
    return bit && wiring.leds.indexOf(bit) < 0 ? bit : 0
}

/** The frame bit of a spare output. Throws an error that names the option or argument for any other. */
export function spareBit(name: string, output: number, wiring: Wiring): number {
    const bit = bitIfSpare(wiring, output)
    if (!bit) throw new RangeError(`${name} ${output} is not a spare output`)
    return bit
}

function pointsOf(wiring: Wiring): number {
    const { leds, turned } = wiring
    const last = (leds.length >> 3) - 1
    // Upside down the last digit never has a point, and text does well enough without that one.
    let points = 0
    for (let digit = 0; digit <= last; digit++)
        if (leds[digit * 8 + 7]) points |= 1 << digit
    return turned && points === (1 << last) - 1 && last
        ? points | (1 << last)
        : points
}

function colonAfterOf(wiring: Wiring, options: WiredOptions): number {
    const digits = wiring.leds.length >> 3
    const upright = checkInteger(
        "colonAfter",
        options.colonAfter ?? digits >> 1,
        0,
        digits,
    )
    if (!(wiring.leds.length & 7)) return undefined
    return wiring.turned ? digits - upright : upright
}

/**
 * Digits, a colon and spare outputs, each LED of which is one bit of a chip's frame.
 *
 * @devsWhenUsed
 */
export abstract class WiredDisplay extends BaseSegmentDisplay {
    /** The frame bits of the spare outputs that are on. */
    readonly sparesOn: number[] = []
    /** Each digit is the byte of the frame at its own place. */
    isStraight = true

    constructor(
        readonly wiring: Wiring,
        options: WiredOptions,
    ) {
        super(
            wiring.leds.length >> 3,
            pointsOf(wiring),
            colonAfterOf(wiring, options),
            options,
        )
        for (let i = 0; i < this.width * 8; i++)
            if (wiring.leds[i] && wiring.leds[i] !== i + 1)
                this.isStraight = false
    }

    async setOutput(output: number, on: boolean): Promise<void> {
        this.putOutput(output, on)
        await this.flusher.update()
    }

    getOutput(output: number): boolean {
        return (
            this.sparesOn.indexOf(spareBit("output", output, this.wiring)) >= 0
        )
    }

    putOutput(output: number, on: boolean): void {
        const bit = spareBit("output", output, this.wiring)
        const at = this.sparesOn.indexOf(bit)
        if (at >= 0) this.sparesOn.insert(at, -1)
        if (on) this.sparesOn.push(bit)
    }
}

/**
 * A frame of `size` bytes with the spare outputs and, if `isLit`, the digits and the colon. It is
 * no method, because finding one costs more than the usual module's whole frame.
 */
export function composeFrame(
    display: WiredDisplay,
    size: number,
    isLit: boolean,
): Buffer {
    const { cells, sparesOn } = display
    const frame = Buffer.alloc(size)
    if (isLit) {
        if (display.isStraight) frame.blitAt(0, cells, 0, size)
        else {
            const { leds } = display.wiring
            for (let digit = 0; digit < cells.length; digit++)
                for (
                    let rest = cells[digit], at = digit * 8;
                    rest;
                    rest >>= 1, at++
                ) {
                    const bit = rest & 1 ? leds[at] - 1 : -1
                    if (bit >= 0) frame[bit >> 3] |= 1 << (bit & 7)
                }
        }
        if (display.colon) {
            const { leds } = display.wiring
            for (let at = cells.length * 8; at < leds.length; at++)
                light(frame, leds[at])
        }
    }
    for (const bit of sparesOn) light(frame, bit)
    return frame
}

function light(frame: Buffer, bit: number): void {
    frame[(bit - 1) >> 3] |= 1 << ((bit - 1) & 7)
}
