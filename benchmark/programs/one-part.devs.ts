import { pins } from "@dsboard/pico"
import { startLTM8522 } from "../../src/index"

const meter = await startLTM8522({
    data: pins.GP2,
    clock: pins.GP3,
    enable: pins.GP4,
})
await meter.showNumber(3.14159)
