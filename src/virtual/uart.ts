import type { VirtualClock } from "./clock"
import { oddOnes, shiftWord } from "./serial"
import type { TM1652Model } from "./tm1652"

const BIT_US = 1e6 / 19200
const IDLE_US = 3310

/**
 * An ideal 19200 8O1 wire to a TM1652.
 * @devsWhenUsed
 */
export class VirtualUart {
    constructor(
        private readonly model: TM1652Model,
        private readonly clock: VirtualClock,
    ) {}

    /** Sends the bytes back to back, then idles until the frame has taken effect. */
    async sendFrame(bytes: Buffer): Promise<void> {
        const startUs = this.clock.nowUs()
        let timeUs = startUs
        for (let i = 0; i < bytes.length; i++) {
            const word =
                (bytes[i] << 1) | ((oddOnes(bytes[i]) ^ 1) << 9) | (1 << 10)
            timeUs = shiftWord(this.model, word, 11, BIT_US, timeUs)
        }
        this.model.advance(timeUs + IDLE_US)
        await this.clock.wait(timeUs + IDLE_US - startUs)
    }
}
