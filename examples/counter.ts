// Counts across two LTM-8522Gs, which share data and clock, as one line of six digits.
// npx led-displays start examples/counter.ts
import { sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import {
    joinDisplays,
    keepAwake,
    startLTM8522,
} from "devicescript-led-displays"

keepAwake()
const bus = { data: pins.GP2, clock: pins.GP3 }
const left = await startLTM8522({ ...bus, enable: pins.GP4, roleName: "left" })
const right = await startLTM8522({
    ...bus,
    enable: pins.GP5,
    roleName: "right",
})
const counter = await joinDisplays([left, right], { roleName: "counter" })

for (let count = 990; ; count = (count + 1) % 1000000) {
    await counter.showNumber(count)
    await sleep(200)
}
