import { sleep } from "@devicescript/core"
import { Display } from "../index"
import { clientHasWritten } from "../services/base"

const STEP_MS = 400
const BANNER = "DeviceScript LED displays 21.5°C   "
const BANNER_CELLS = 8
const COUNT_TO = 100

/** It moves the text itself, so that nothing is left scrolling when the demo ends. */
async function showStep(display: Display, step: number): Promise<void> {
    const { width } = display
    if (width >= BANNER_CELLS) {
        const at = step % BANNER.length
        await display.showText((BANNER + BANNER + BANNER).slice(at, at + width))
    } else {
        const count = step % (width > 1 ? COUNT_TO : 10)
        await display.showNumber(width > 2 ? count / 10 : count, {
            decimals: 1,
        })
    }
}

/** Counts on short displays and scrolls on long ones, until a client writes to any display. */
export async function runDemo(displays: Display[]): Promise<void> {
    for (let step = 0; ; step++) {
        for (const display of displays) {
            if (clientHasWritten) return
            await showStep(display, step)
        }
        await sleep(STEP_MS)
    }
}
