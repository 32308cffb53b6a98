// Shows an MQTT topic's text or reading, on an ESP32-C3 and a TM1652 module. See docs/network.md.
// npx led-displays start examples/mqtt-sign.ts
import { emitter, millis, sleep } from "@devicescript/core"
import { readSetting } from "@devicescript/settings"
import { pins } from "@dsboard/esp32c3_supermini"
import {
    formatNumber,
    guardUptime,
    spiUart,
    startTM1652,
} from "devicescript-led-displays"
import { hasThousandsComma } from "./network/commas"
import { follow } from "./network/mqtt"
import { textOf } from "./network/utf8"

const RETRY_MS = 5000

guardUptime()
const sign = await startTM1652({
    uart: spiUart({ tx: pins.P10 }),
    digits: 4,
    roleName: "sign",
})

// The handler has a fiber of its own, and skips to the newest message: the network never waits for the display.
const news = emitter<Buffer | undefined>()
news.subscribe(async payload => {
    // Dashes stand for no message, or for one that is too long or no text.
    const text = (payload && (await textOf(payload))) ?? "----"
    if (formatNumber(text) !== "--") await sign.showScaled(text)
    else if (await hasThousandsComma(text)) await sign.showText("----")
    else await sign.showText(text)
})

/** Empty if it is missing. */
async function textSetting(name: string): Promise<string> {
    return `${await readSetting(name, "")}`
}

const maxAge = await readSetting<number>("MQTT_MAX_AGE", Infinity)
let expiresAtMs = Infinity

function onMessage(payload: Buffer | undefined, isRetained: boolean): void {
    // The broker keeps a retained message for ever, and does not say how old it is.
    if (isRetained && maxAge < Infinity) return
    expiresAtMs = millis() + maxAge * 1000
    news.emit(payload)
}

async function dropOldMessages(): Promise<void> {
    for (;;) {
        await sleep(100)
        if (millis() < expiresAtMs) continue
        console.warn("The last message is older than MQTT_MAX_AGE.")
        expiresAtMs = Infinity
        news.emit(undefined)
    }
}

dropOldMessages.start()
news.emit(undefined)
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
        if (typeof maxAge !== "number" || maxAge <= 0)
            throw new Error("MQTT_MAX_AGE must be seconds, such as 600")
        await follow(feed, onMessage)
    } catch (error) {
        console.warn(`The sign has no broker: ${(error as Error).message}`)
    }
    news.emit(undefined)
    await sleep(RETRY_MS)
}
