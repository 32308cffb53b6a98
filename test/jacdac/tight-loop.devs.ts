// Two fibers that update as fast as they can, one of them with nothing to change.
import { pins } from "@dsboard/pico"
import { Display, startLTM8522, startTSM5052 } from "../../src"

const unwired = { data: undefined as never, clock: undefined as never }

async function count(display: Display, step: number) {
    for (let i = 0; ; i++) {
        await display.showNumber((i * step) & 511)
        if (i === 2000) console.log(`looped with step ${step}`)
    }
}

await startTSM5052({
    data: pins.GP2,
    clock: pins.GP3,
    enable: pins.GP4,
    roleName: "idle",
})
count.start(await startLTM8522({ ...unwired, roleName: "counter" }), 1)
count.start(await startLTM8522(unwired), 0)
