// The HDSP's jobs, done by the library.
import { GPIOMode, sleep } from "@devicescript/core"
import { HDSP253xDisplay } from "../../src/index"
import { Job, LongText, mark, spellOut } from "./harness.devs"

export function hdspJobs(display: HDSP253xDisplay): Record<string, Job> {
    return {
        hdspText: async (text: string) => {
            mark(GPIOMode.OutputHigh)
            await display.showText(text)
        },
        hdspNumber: async (value: number) => {
            mark(GPIOMode.OutputHigh)
            await display.showNumber(value, {
                decimals: 1,
                suffix: "°C",
            })
        },
        hdspDots: async (value: number[]) => {
            const columns = Buffer.from(value)
            mark(GPIOMode.OutputHigh)
            await display.showDots(columns)
        },
        hdspScroll: async (text: string) => {
            mark(GPIOMode.OutputHigh)
            await display.showText(text, { scrollMs: 50 })
        },
        hdspLongText: async (value: LongText) => {
            const text = spellOut(value)
            mark(GPIOMode.OutputHigh)
            await display.showText(text, { scrollMs: 60000 })
        },
        hdspFirstView: async (value: LongText) => {
            // That frees the last text, to make room for this one.
            await display.clear()
            const text = spellOut(value)
            await sleep(2)
            mark(GPIOMode.OutputHigh)
            await display.showText(text, { scrollMs: 60000 })
        },
        hdspFirstSteps: async (value: LongText) => {
            const text = spellOut(value)
            await sleep(2)
            mark(GPIOMode.OutputHigh)
            await display.showText(text, { scrollMs: 100 })
            await sleep(250)
            await display.clear()
        },
    }
}
