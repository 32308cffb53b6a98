// A kitchen timer. The knob sets it, and the button starts, pauses and silences it.
// npx led-displays start examples/timer.ts
import { millis, sleep } from "@devicescript/core"
import {
    startButton,
    startBuzzer,
    startRotaryEncoder,
} from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { keepAwake, spiUart, startTM1652 } from "devicescript-led-displays"

const MS_PER_CLICK = 10000
const BEEP_EVERY_MS = 1000

keepAwake()
const uart = spiUart({ tx: pins.GP19 })
const display = await startTM1652({
    uart,
    digits: 4,
    colon: [2],
    roleName: "timer",
})
// Each of its pins needs a pull-up, such as 10 kΩ to 3.3 V. Only a button gets one from the runtime.
const knob = startRotaryEncoder({
    pin0: pins.GP10,
    pin1: pins.GP11,
    name: "knob",
})
const button = startButton({ pin: pins.GP12, name: "button" })
const buzzer = startBuzzer({ pin: pins.GP13, name: "buzzer" })

let setMs = 60000
let leftMs = setMs
let isRunning = false

let position = await knob.reading.read()
knob.reading.subscribe(clicks => {
    if (clicks === position) return
    leftMs = Math.max(0, leftMs + (clicks - position) * MS_PER_CLICK)
    position = clicks
    if (!isRunning) setMs = leftMs
})

button.down.subscribe(() => {
    isRunning = !isRunning
    if (leftMs === 0) leftMs = setMs
})

let lookedAt = millis()
let beepAt = 0
for (;;) {
    const now = millis()
    if (isRunning) leftMs = Math.max(0, leftMs - (now - lookedAt))
    lookedAt = now
    await display.showDuration(Math.ceil(leftMs / 1000), { blink: isRunning })
    if (isRunning && leftMs === 0 && now >= beepAt) {
        beepAt = now + BEEP_EVERY_MS
        await buzzer.playNote(2000, 1, 300)
    }
    await sleep(50)
}
