import { isDeepStrictEqual } from "node:util"
import { blankWrite, type Write } from "../bus/writes"
import type { DisplayView } from "../rig/picture"
import type { Outcome } from "../rig/recording"

const TAKES = 3

/**
 * The waveform of these writes alone. A display's refresh may fall into any one recording, and no pin
 * tells it from a write. So this records several times, and keeps the shortest.
 */
export async function recordWrites(
    deliver: (writes: Write[]) => Promise<Outcome>,
    { services, picture }: DisplayView,
    writes: Write[],
    blanksFirst: boolean,
): Promise<Outcome> {
    async function take(): Promise<Outcome> {
        // A write sends only changes. From a blank display, the waveform holds all of the text.
        if (blanksFirst) await deliver([blankWrite(services)])
        return await deliver(writes)
    }
    let best = await take()
    const canRepeat = blanksFirst || isDeepStrictEqual(best.picture, picture)
    for (let count = 1; canRepeat && count < TAKES; count++) {
        const next = await take()
        const { vcd, active } = next.vcd.length < best.vcd.length ? next : best
        best = { ...next, vcd, active }
    }
    return best
}
