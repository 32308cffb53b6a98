import { LightBulb } from "@devicescript/core"
import { HEAD_BITS, M5450 } from "../../chips/m5450"
import { sendWhileBound } from "../../wire/role"
import { Ticker } from "../ticker"
import { M5450Display, WiredOptions } from "../types"
import { composeFrame, WiredDisplay } from "../wired"

const FRAME_BYTES = 5
const DIMMER_POLL_MS = 100

/**
 * Digits and spare outputs that share one M5450 frame.
 *
 * @devsWhenUsed
 */
export class M5450Segments extends WiredDisplay implements M5450Display {
    private dimmer: LightBulb = undefined
    private dimmedTo: number

    constructor(
        private chip: M5450,
        leds: Buffer,
        outputs: Buffer,
        options: WiredOptions,
    ) {
        super(leds, outputs, options)
    }

    dimWith(dimmer: LightBulb): void {
        if (dimmer.isBound === undefined)
            throw new TypeError("dimmer must be a LightBulb client")
        this.dimmer = dimmer
        // Subscribing to the binding would add 1 KB to every program, with a dimmer or without.
        new Ticker(this.watchDimmer, DIMMER_POLL_MS)
    }

    protected async send(everything: boolean): Promise<void> {
        const isLit = this.brightness > 0 && !this.blinkedOff
        const frame = composeFrame(this, FRAME_BYTES, isLit)
        if (everything) this.chip.resynchronise()
        this.chip.send(
            frame.getAt(0, "i32") & ((1 << HEAD_BITS) - 1),
            frame.getAt(HEAD_BITS >> 3, "u16"),
        )
        if (this.dimmer) await this.dim(everything)
    }

    private async watchDimmer(): Promise<void> {
        if (!this.dimmer.isBound) this.dimmedTo = undefined
        else if (this.dimmedTo === undefined && this.flusher.passes)
            await this.flusher.flush()
    }

    private async dim(everything: boolean): Promise<void> {
        const dimmer = this.dimmer
        let level = this.brightness
        // The spare outputs take their current from the same input; the frame has blanked the digits.
        if (level === 0 && this.sparesOn.length) level = 1
        // An unbound dimmer must not hold up the digits. It is sent the level when it binds.
        if (!dimmer.isBound || (level === this.dimmedTo && !everything)) return
        this.dimmedTo = level
        await sendWhileBound(
            dimmer,
            async () => await dimmer.intensity.write(level),
        )
    }
}
