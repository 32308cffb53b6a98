// The jobs, done by the library with all five displays started.
import { GPIOMode } from "@devicescript/core"
import { cyrillic, greek } from "../../src/index"
import { startDisplays } from "./displays.devs"
import { isInverted, LongText, mark, serve, spellOut } from "./harness.devs"
import { hdspJobs } from "./hdsp-jobs.devs"

const { ltm8522, tm1652, hdsp253x } = await startDisplays(isInverted(), [
    cyrillic,
    greek,
])

serve({
    ltmSegments: async (value: number[]) => {
        const cells = Buffer.from(value)
        mark(GPIOMode.OutputHigh)
        await ltm8522.showSegments(cells)
    },
    ltmNumber: async (value: number) => {
        mark(GPIOMode.OutputHigh)
        await ltm8522.showNumber(value)
    },
    tmSegments: async (value: number[]) => {
        const cells = Buffer.from(value)
        mark(GPIOMode.OutputHigh)
        await tm1652.showSegments(cells)
    },
    tmNumber: async (value: number) => {
        mark(GPIOMode.OutputHigh)
        await tm1652.showNumber(value)
    },
    ltmLongText: async (value: LongText) => {
        const text = spellOut(value)
        mark(GPIOMode.OutputHigh)
        await ltm8522.showText(text, { scrollMs: 60000 })
    },
    ...hdspJobs(hdsp253x),
})
