import { checkInteger } from "../../checks"
import { MAX_CURRENT, MAX_DUTY, TM1652 } from "../../chips/tm1652"
import { TM1652Display, WiredOptions } from "../types"
import { composeFrame, WiredDisplay } from "../wired"

/** @devsWhenUsed */
export class TM1652Segments extends WiredDisplay implements TM1652Display {
    constructor(
        private chip: TM1652,
        leds: Buffer,
        outputs: Buffer,
        private current: number,
        options: WiredOptions,
    ) {
        super(leds, outputs, options)
    }

    async setCurrent(eighths: number): Promise<void> {
        this.current = checkInteger("current", eighths, 1, MAX_CURRENT)
        await this.flusher.update()
    }

    protected async send(everything: boolean): Promise<void> {
        const { chip } = this
        let level = this.brightness
        let showsDigits = true
        // Blinking by the duty is the shorter frame, but would take the spare outputs with it.
        if (this.blinkedOff)
            if (this.sparesOn.length) showsDigits = false
            else level = 0
        const grids = composeFrame(this, this.outputs.length >> 3, showsDigits)
        await chip.sendGrids(grids, everything)
        const duty = level > 0 ? Math.max(1, Math.round(level * MAX_DUTY)) : 0
        await chip.sendControl(duty, this.current)
    }
}
