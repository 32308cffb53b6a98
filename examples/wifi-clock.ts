// A clock that sets itself from a web server, on an ESP32-C3 and a TM1652 module. See docs/network.md.
// npx led-displays start examples/wifi-clock.ts
import { millis, sleep } from "@devicescript/core"
import { readSetting } from "@devicescript/settings"
import { pins } from "@dsboard/esp32c3_supermini"
import {
    guardUptime,
    localTime,
    spiUart,
    startTM1652,
} from "devicescript-led-displays"
import { fetchUnixSeconds } from "./network/http-date"

const SET_EVERY_MS = 3_600_000
const RETRY_MS = 5000

guardUptime()
const clock = await startTM1652({
    uart: spiUart({ tx: pins.P10 }),
    digits: 4,
    colon: [2],
    roleName: "clock",
})
await clock.showText("----")
const url = `${await readSetting("TIME_URL", "")}`
const zone = `${await readSetting("TZ", "")}`
const hours = zone ? 0 : await readSetting<unknown>("UTC_OFFSET", 0)

const uptime = (): number => Math.floor(millis() / 1000)
/** When the board started, in seconds since 1970 plus UTC_OFFSET, once that is known. */
let startedAt: number | undefined = undefined

async function setClock(): Promise<void> {
    if (!url) throw new Error("set TIME_URL=http://HOST/ in .env.local")
    if (typeof hours !== "number" || Math.abs(hours) > 14)
        throw new Error("UTC_OFFSET must be hours, such as 2, -8 or 5.5")
    if (zone) localTime(0, zone) // throws if it cannot read the zone
    const now = await fetchUnixSeconds(url)
    startedAt = now + Math.round(hours * 3600) - uptime()
}

async function keepClockSet(): Promise<void> {
    for (;;) {
        try {
            await setClock()
            await sleep(SET_EVERY_MS)
        } catch (error) {
            console.warn(`The clock was not set: ${(error as Error).message}`)
            await sleep(RETRY_MS)
        }
    }
}

keepClockSet.start()
for (;;) {
    await sleep(1000)
    if (startedAt === undefined) continue
    const { hour, minute } = localTime(startedAt + uptime(), zone || "UTC")
    await clock.showTime(hour, minute, { blink: true })
}
