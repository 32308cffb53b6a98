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
        const { chip, blinkedOff } = this
        // Blinking by the duty is the shorter frame, but would take the spare outputs with it.
        const blanksDigits = blinkedOff && this.sparesOn.length > 0
        if (everything) chip.forget()
        await chip.sendGrids(
            composeFrame(this, this.outputs.length >> 3, !blanksDigits),
        )
        const level = blinkedOff && !blanksDigits ? 0 : this.brightness
        const duty = level > 0 ? Math.max(1, Math.round(level * MAX_DUTY)) : 0
        await chip.sendControl(duty, this.current)
    }
}
