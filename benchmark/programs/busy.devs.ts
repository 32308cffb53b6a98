// Keeps a chain of five HDSPs as busy as it can. Each press of a button is passed on to a pin.
import { GPIOMode, sleep } from "@devicescript/core"
import { startButton } from "@devicescript/servers"
import { pins } from "@dsboard/pico_displays"
import { Field, keepAwake, startHDSP253x } from "../../src/index"
import { hdspPins } from "./displays.devs"
import { chainEnables, mark, serve } from "./harness.devs"

const LETTERS = "àáâãèéêëìíîïòóôõùúûýÀÁÂÃÈÉÊËÌÍÎÏÒÓÔÕÙÚÛÝ"

keepAwake()
const display = await startHDSP253x({ ...hdspPins(), ce: chainEnables() })
const button = startButton({ pin: pins.GP28 })
button.down.subscribe(() => mark(GPIOMode.OutputHigh))
button.up.subscribe(() => mark(GPIOMode.OutputLow))

let load = 0

/** Repeats a step in a fiber of its own, until the next load begins. */
function repeat(step: (count: number) => Promise<void>): void {
    const own = load
    const run = async (): Promise<void> => {
        for (let count = 0; load === own; count++) await step(count)
    }
    run.start()
}

async function draw(count: number): Promise<void> {
    const picture = Buffer.alloc(40)
    picture.fillAt(0, 40, 1 + (count % 127))
    await display.showDots(picture)
}

function keepWriting(field: Field): void {
    repeat(async count => {
        const at = 8 * (count % 5)
        await field.showText(LETTERS.slice(at, at + 8))
    })
}

serve({
    animation: async () => {
        load++
        repeat(draw)
    },
    unawaited: async () => {
        load++
        repeat(async count => {
            draw.start(count)
            await sleep(20)
        })
    },
    text: async () => {
        load++
        for (const at of [0, 8, 16]) keepWriting(display.field(at, 8))
    },
    scroll: async () => {
        load++
        await display.showText(LETTERS + LETTERS, { scrollMs: 20 })
    },
})
