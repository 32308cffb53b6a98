import { checkInteger } from "../checks"
import { Lit } from "../display/lit"
import { Uart } from "../uart/uart"
import { LedMap } from "./led-map"
import { WiredDriver } from "./wired-display"

const MOST_GRIDS = 6
const MAX_DUTY = 15
const MAX_CURRENT = 8

const CONTROL_COMMAND = 0x18
const SIX_GRID_MODE = 1

/** The TM1652's two kinds of frame. */
export class TM1652Driver implements WiredDriver {
    private current: number
    private sent: Buffer
    private control: number

    constructor(
        readonly leds: LedMap,
        private uart: Uart,
        private gridCount: number,
        current: number,
    ) {
        this.putCurrent(current)
    }

    putCurrent(eighths: number): void {
        this.current = checkInteger("current", eighths, 1, MAX_CURRENT)
    }

    async send(lit: Lit, everything: boolean): Promise<void> {
        const { cells, isColonLit, brightness } = lit
        // The grids go first, so that random power-up RAM is never lit.
        const grids = this.leds.frameOf(this.gridCount, cells, isColonLit)
        await this.sendGrids(grids, everything)
        const duty =
            brightness > 0 ? Math.max(1, Math.round(brightness * MAX_DUTY)) : 0
        await this.sendControl(duty)
    }

    /**
     * Sends one frame that spans the changed grids, or with `everything` all of them, and then the
     * next control byte too. Keeps `grids`, which must not change afterwards.
     */
    private async sendGrids(grids: Buffer, everything: boolean): Promise<void> {
        const sent = this.sent
        this.sent = grids
        let first = 0
        let last = grids.length - 1
        if (everything) this.control = -1
        else {
            while (last >= 0 && grids[last] === sent[last]) last--
            if (last < 0) return
            while (grids[first] === sent[first]) first++
        }
        const frame = Buffer.alloc(last - first + 2)
        const addresses = hex`08 88 48 c8 28 a8`
        frame[0] = addresses[first]
        frame.blitAt(1, grids, first, MOST_GRIDS)
        await this.uart.sendFrame(frame)
    }

    /** Sends the control byte if it has changed. */
    private async sendControl(duty: number): Promise<void> {
        const mode = this.gridCount === MOST_GRIDS ? SIX_GRID_MODE : 0
        // Both fields are bit-reversed.
        const duties = hex`00 80 40 c0 20 a0 60 e0 10 90 50 d0 30 b0 70 f0`
        const currents = hex`00 08 04 0c 02 0a 06 0e`
        const control = duties[duty] | currents[this.current - 1] | mode
        if (control === this.control) return
        this.control = control
        await this.uart.sendFrame(Buffer.from([CONTROL_COMMAND, control]))
    }
}
