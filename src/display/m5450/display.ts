import { LightBulb, sleep } from "@devicescript/core"
import { HEAD_BITS, M5450 } from "../../chips/m5450"
import { sendWhileBound } from "../../wire/role"
import { M5450Display, WiredOptions } from "../types"
import { colonAfterOf, WiredDisplay } from "../wired"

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
        super(leds, outputs, colonAfterOf(options, leds.length >> 3), options)
    }

    dimWith(dimmer: LightBulb): void {
        if (dimmer.isBound === undefined)
            throw new TypeError("dimmer must be a LightBulb client")
        this.dimmer = dimmer
        this.watchDimmer.start()
    }

    protected async send(everything: boolean): Promise<void> {
        const { part } = this
        const { blinking } = part
        let { cells, isColonLit } = part
        if (part.brightness === 0) {
            cells = hex``
            isColonLit = false
        } else if (blinking && blinking.isDark) {
            cells = blinking.steadyCells()
            isColonLit = blinking.hasSteadyColon()
        }
        const frame = this.frameOf(FRAME_BYTES, cells, isColonLit)
        this.chip.send(
            frame.getAt(0, "i32") & ((1 << HEAD_BITS) - 1),
            frame.getAt(HEAD_BITS >> 3, "u16"),
            everything,
        )
        if (this.dimmer) await this.dim(everything)
    }

    /** Subscribing to the binding would add 1 KB to every program, with a dimmer or without. */
    private async watchDimmer(): Promise<void> {
        const { sender } = this.part
        for (;;) {
            await sleep(DIMMER_POLL_MS)
            if (!this.dimmer.isBound) this.dimmedTo = undefined
            else if (this.dimmedTo === undefined && sender.fiber) sender.wake()
        }
    }

    private async dim(everything: boolean): Promise<void> {
        const dimmer = this.dimmer
        let level = this.part.brightness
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
