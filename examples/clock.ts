// A clock with a blinking colon on a TM1652 module. It has no battery, so it starts at 12:34.
// npx led-displays start examples/clock.ts
import { millis, sleep } from "@devicescript/core"
import { readSetting, writeSetting } from "@devicescript/settings"
import { pins } from "@dsboard/pico"
import {
    guardUptime,
    keepAwake,
    spiUart,
    startTM1652,
} from "devicescript-led-displays"

keepAwake()
const uart = spiUart({ tx: pins.GP19 })
const clock = await startTM1652({
    uart,
    digits: 4,
    colon: [2],
    roleName: "clock",
})

const stored = await readSetting<number>("second", null)
// Forgotten, as it would be stale after a power cut. `deleteSetting` would abort an ESP32.
if (stored !== null) await writeSetting("second", null)
const startedAt = stored ?? (12 * 60 + 34) * 60
const second = (): number => (startedAt + Math.floor(millis() / 1000)) % 86400
// The board reboots every 49 days, and the time goes on from here.
guardUptime(async () => await writeSetting("second", second()))

for (;;) {
    const minute = Math.idiv(second(), 60)
    await clock.showTime(Math.idiv(minute, 60), minute % 60, { blink: true })
    await sleep(100)
}
