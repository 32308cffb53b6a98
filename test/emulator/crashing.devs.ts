// Kept awake, so that the exception is the only way in which it can stop.
import { sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { keepAwake, startLTM8522 } from "devicescript-led-displays"

keepAwake()
const meter = await startLTM8522({ data: pins.GP27, clock: pins.GP10 })
await meter.showText("run")
await sleep(200)
await meter.setBrightness(2)
