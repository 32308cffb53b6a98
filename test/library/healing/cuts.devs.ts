import { sleep } from "@devicescript/core"
import { ChipModel, VirtualClock } from "../../../src/virtual"
import { keepsShowing, picturesOf } from "../../vm/support/pictures"

export const HEALING_MS = 3000

/** Cuts the chips' power for each of these times. 3 s after each, `view` gives what it gave before. */
export async function healsAfter(
    cutsMs: number[],
    chips: ChipModel[],
    time: VirtualClock,
    view: () => string,
) {
    const pictures = (await picturesOf(view)).join("|")
    for (const ms of cutsMs) {
        for (const chip of chips) chip.powerOff(time.nowUs())
        await sleep(ms)
        for (const chip of chips) chip.powerOn(time.nowUs())
        await sleep(HEALING_MS)
        await keepsShowing(view, pictures, `after ${ms} ms without power`)
    }
}
