import { LightBulb } from "@devicescript/core"
import { HEAD_BITS, M5450 } from "../../chips/m5450"
import { sendWhileBound } from "../../wire/role"
import { BaseSegmentDisplay } from "../segments"
import { Ticker } from "../ticker"
import { DisplayOptions, M5450Display } from "../types"

/** Which frame bit, 1 to 35, drives what on a part; 0 where there is none. */
export interface M5450Layout {
    /** Eight entries per digit: A to G, then the point. */
    segments: Buffer
    /** By the number that the user knows an output by. */
    spares: Buffer
}

const RUN_SIZE = 4
const DIMMER_POLL_MS = 100

/**
 * Groups segments that follow each other in the frame, so that a pass moves each group with one
 * shift. A run is a cell, its first segment, a mask and its first bit in the frame, from 0.
 */
function findRuns(segments: Buffer): Buffer {
    const runs: number[] = []
    for (let i = 0; i < segments.length; i++) {
        const bit = segments[i] - 1
        if (bit < 0) continue
        if (i & 7 && bit && bit !== HEAD_BITS && segments[i - 1] === bit)
            runs[runs.length - 2] = runs[runs.length - 2] * 2 + 1
        else runs.push(i >> 3, i & 7, 1, bit)
    }
    return Buffer.from(runs)
}

function hasEveryPoint(segments: Buffer): boolean {
    for (let i = 7; i < segments.length; i += 8) if (!segments[i]) return false
    return true
}

/**
 * Digits and spare outputs that share one M5450 frame.
 *
 * @devsWhenUsed
 */
export class M5450Segments extends BaseSegmentDisplay implements M5450Display {
    private runs: Buffer
    private spares: Buffer
    private spareHead = 0
    private spareTail = 0
    private dimmer: LightBulb = undefined
    private dimmedTo: number

    constructor(
        private chip: M5450,
        layout: M5450Layout,
        options: DisplayOptions,
    ) {
        const { segments } = layout
        super(segments.length >> 3, hasEveryPoint(segments), options)
        this.runs = findRuns(segments)
        this.spares = layout.spares
    }

    dimWith(dimmer: LightBulb): void {
        if (dimmer.isBound === undefined)
            throw new TypeError("dimmer must be a LightBulb client")
        this.dimmer = dimmer
        // Subscribing to the binding would add 1 KB to every program, with a dimmer or without.
        new Ticker(this.watchDimmer, DIMMER_POLL_MS)
    }

    async setOutput(output: number, on: boolean): Promise<void> {
        this.putOutput(output, on)
        await this.flusher.update()
    }

    getOutput(output: number): boolean {
        if (output !== (output | 0) || !this.spares[output])
            throw new RangeError(`output ${output} is not a spare output`)
        const bit = this.spares[output] - 1
        if (bit < HEAD_BITS) return !!((this.spareHead >> bit) & 1)
        return !!((this.spareTail >> (bit - HEAD_BITS)) & 1)
    }

    putOutput(output: number, on: boolean): void {
        if (this.getOutput(output) === !!on) return
        const bit = this.spares[output] - 1
        if (bit < HEAD_BITS) this.spareHead ^= 1 << bit
        else this.spareTail ^= 1 << (bit - HEAD_BITS)
    }

    protected async send(everything: boolean): Promise<void> {
        const { cells, runs } = this
        let head = this.spareHead
        let tail = this.spareTail
        const end = this.brightness > 0 && !this.blinkedOff ? runs.length : 0
        for (let i = 0; i < end; i += RUN_SIZE) {
            const bits = (cells[runs[i]] >> runs[i + 1]) & runs[i + 2]
            const at = runs[i + 3]
            if (at < HEAD_BITS) head |= bits << at
            else tail |= bits << (at - HEAD_BITS)
        }
        if (everything) this.chip.resynchronise()
        this.chip.send(head, tail)
        if (this.dimmer) await this.dim(everything)
    }

    private async watchDimmer(): Promise<void> {
        if (!this.dimmer.isBound) this.dimmedTo = undefined
        else if (this.dimmedTo === undefined) await this.flusher.flush()
    }

    private async dim(everything: boolean): Promise<void> {
        const dimmer = this.dimmer
        let level = this.brightness
        // The spare outputs take their current from the same input; the frame has blanked the digits.
        if (level === 0 && (this.spareHead || this.spareTail)) level = 1
        // An unbound dimmer must not hold up the digits. It is sent the level when it binds.
        if (!dimmer.isBound || (level === this.dimmedTo && !everything)) return
        this.dimmedTo = level
        await sendWhileBound(
            dimmer,
            async () => await dimmer.intensity.write(level),
        )
    }
}
