// An alarm clock of twelve hours, whose last point means PM. It has no battery, so it starts at 6:59.
// "menu" steps through the hour and minute of the clock and then of the alarm, and "plus" counts them up.
// npx led-displays start examples/alarm-clock.ts
import { millis, sleep } from "@devicescript/core"
import { startButton, startBuzzer } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { keepAwake, spiUart, startTM1652 } from "devicescript-led-displays"

keepAwake()
const uart = spiUart({ tx: pins.GP19 })
const clock = await startTM1652({
    uart,
    digits: 4,
    colon: [5],
    roleName: "clock",
})
const menu = startButton({ pin: pins.GP10, name: "menu" })
const plus = startButton({ pin: pins.GP11, name: "plus" })
const buzzer = startBuzzer({ pin: pins.GP13, name: "buzzer" })

// Times are minutes of the day.
let startedAt = 6 * 60 + 59
let alarm = 7 * 60
const now = (): number => (startedAt + Math.floor(millis() / 60000)) % 1440
/** 1 and 2 set the clock, 3 and 4 the alarm. The odd ones set an hour. */
let step = 0
let isRinging = false

async function show(): Promise<void> {
    const time = step < 3 ? now() : alarm
    await clock.showTime(time / 60, time % 60, { hour12: true, blink: !step })
    await clock.setIndicator(3, time >= 12 * 60)
    if (step) await clock.field(step % 2 ? 0 : 2, 2).setBlink(true)
}

function countedUp(time: number): number {
    const minute = time % 60
    return step % 2 ? (time + 60) % 1440 : time - minute + ((minute + 1) % 60)
}

menu.down.subscribe(async () => {
    if (isRinging) return await clock.dismiss()
    step = (step + 1) % 5
    await show()
    if (step === 3) await clock.notify(" AL", { ms: 700 })
})
plus.down.subscribe(async () => {
    if (isRinging) return await clock.dismiss()
    if (step >= 3) alarm = countedUp(alarm)
    else if (step) startedAt += countedUp(now()) - now() + 1440
    await show()
})

async function ring(): Promise<void> {
    isRinging = true
    await clock.notify(" UP", { ms: 60000, blink: true })
    isRinging = false
}

for (let shown = -1; ; await sleep(500)) {
    if (isRinging) await buzzer.playNote(2000, 1, 200)
    if (shown === now()) continue
    shown = now()
    await show()
    if (shown === alarm && !step) ring.start()
}
