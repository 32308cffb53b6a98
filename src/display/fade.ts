import { millis, sleep } from "@devicescript/core"
import { checkBrightness } from "../checks"
import { Signal } from "../wire/signal"
import { Run } from "./part"

const STEP_MS = 20

/**
 * Moves each part from its own brightness to `level`, in a fiber of its own. A part drops out when
 * another call sets its brightness. Resolves when none is left.
 */
export async function fade(
    runs: Run[],
    level: number,
    ms: number,
): Promise<void> {
    const endsAt = millis() + ms
    const from = runs.map(run => run.part.content.brightness)
    const isFading = (run: Run): boolean => run.part.fade === from
    for (const run of runs) run.part.fade = from

    const step = (): void => {
        const left = endsAt - millis()
        const share = left > 0 ? left / ms : 0
        for (let i = 0; i < runs.length; i++) {
            if (!isFading(runs[i])) continue
            const { part } = runs[i]
            part.content.brightness = checkBrightness(
                level + (from[i] - level) * share,
            )
            if (left <= 0) part.fade = undefined
            part.wake()
        }
    }
    const ended = new Signal()
    const stepOn = async (): Promise<void> => {
        while (runs.some(isFading)) {
            await sleep(STEP_MS)
            step()
        }
        ended.raise()
    }
    step()
    stepOn.start()
    await ended.wait()
}
