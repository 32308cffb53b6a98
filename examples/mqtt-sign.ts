// Shows an MQTT topic's text or reading, on an ESP32-C3 and a TM1652 module. See docs/network.md.
// npx led-displays start examples/mqtt-sign.ts
import { emitter, sleep } from "@devicescript/core"
import { readSetting } from "@devicescript/settings"
import { pins } from "@dsboard/esp32c3_supermini"
import {
    formatNumber,
    guardUptime,
    spiUart,
    startTM1652,
} from "devicescript-led-displays"
import { follow } from "./network/mqtt"

const RETRY_MS = 5000
const DASHES = "----"

guardUptime()
const sign = await startTM1652({
    uart: spiUart({ tx: pins.P10 }),
    digits: 4,
    roleName: "sign",
})

// The handler has a fiber of its own, and skips to the newest text: the network never waits for the display.
const news = emitter<string>()
news.subscribe(async text => {
    const isNumber = formatNumber(text) !== "--"
    if (isNumber) await sign.showScaled(text)
    else await sign.showText(text)
})

/** Dashes stand for a message that was too long to keep, or is not text. */
function textOf(payload: Buffer | undefined): string {
    if (!payload) return DASHES
    // Bytes that end within a character can crash `toString`, so add a whole one.
    const text = payload.concat(hex`20`).toString()
    const isBinary = text.includes("\ufffd") || text.includes("\0")
    return isBinary ? DASHES : text.slice(0, -1)
}

/** Empty if it is missing. */
async function textSetting(name: string): Promise<string> {
    return `${await readSetting(name, "")}`
}

news.emit(DASHES)
const feed = {
    url: await textSetting("MQTT_URL"),
    topic: await textSetting("MQTT_TOPIC"),
    user: await textSetting("MQTT_USER"),
    password: await textSetting("MQTT_PWD"),
}
for (;;) {
    try {
        if (!feed.url || !feed.topic)
            throw new Error(
                "set MQTT_URL=mqtt://HOST and MQTT_TOPIC in .env.local",
            )
        await follow(feed, payload => news.emit(textOf(payload)))
    } catch (error) {
        console.warn(`The sign has no broker: ${(error as Error).message}`)
    }
    news.emit(DASHES)
    await sleep(RETRY_MS)
}
