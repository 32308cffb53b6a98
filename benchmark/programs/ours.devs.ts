// The jobs, done by the library with all five displays started.
import { GPIOMode } from "@devicescript/core"
import { startDisplays } from "./displays.devs"
import { isInverted, mark, serve } from "./harness.devs"

const { ltm8522, tm1652, hdsp253x } = await startDisplays(isInverted())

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
    hdspText: async (text: string) => {
        mark(GPIOMode.OutputHigh)
        await hdsp253x.showText(text)
    },
})
