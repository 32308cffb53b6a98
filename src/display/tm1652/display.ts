import { checkInteger } from "../../checks"
import { MAX_CURRENT, MAX_DUTY, TM1652 } from "../../chips/tm1652"
import { TM1652Display, WiredOptions } from "../types"
import { WiredDisplay } from "../wired"

/** @devsWhenUsed */
export class TM1652Segments extends WiredDisplay implements TM1652Display {
    constructor(
        private chip: TM1652,
        leds: Buffer,
        outputs: Buffer,
        colonAfter: number,
        private current: number,
        options: WiredOptions,
    ) {
        super(leds, outputs, colonAfter, options)
    }

    async setCurrent(eighths: number): Promise<void> {
        this.current = checkInteger("current", eighths, 1, MAX_CURRENT)
        await this.update()
    }

    protected async send(everything: boolean): Promise<void> {
        const { chip, part } = this
        const { blinking } = part
        let { cells, isColonLit, brightness } = part
        if (blinking && blinking.isDark) {
            // Blinking by the duty is the shorter frame, but takes every LED with it.
            if (blinking.marks.indexOf(0) < 0 && !this.sparesOn.length)
                brightness = 0
            else {
                cells = blinking.steadyCells()
                isColonLit = blinking.hasSteadyColon()
            }
        }
        const grids = this.frameOf(this.outputs.length >> 3, cells, isColonLit)
        await chip.sendGrids(grids, everything)
        const duty =
            brightness > 0 ? Math.max(1, Math.round(brightness * MAX_DUTY)) : 0
        await chip.sendControl(duty, this.current)
    }
}
