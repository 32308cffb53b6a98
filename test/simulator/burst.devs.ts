// Clocks 1,000 numbered frames out to an LTM-8522G, past the library.
import { GPIOMode, sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { startLTM8522 } from "../../src"

const data = pins.GP2
const clock = pins.GP3
await startLTM8522({ data, clock, roleName: "meter" })
await sleep(1000)

function shift(bits: number, count: number): void {
    for (let i = 0; i < count; i++) {
        data.setMode((bits >> i) & 1 ? GPIOMode.OutputHigh : GPIOMode.OutputLow)
        clock.setMode(GPIOMode.OutputHigh)
        clock.setMode(GPIOMode.OutputLow)
    }
}

for (let frame = 1; frame <= 1000; frame++) {
    shift(1, 1)
    shift(frame, 24)
    shift(0, 11)
    if (frame % 8 === 0) await sleep(0)
}
console.log("burst sent")
// Never lets the runtime rest.
for (;;) await sleep(0)
