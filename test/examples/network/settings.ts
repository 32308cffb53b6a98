import assert from "node:assert/strict"
import { test } from "node:test"
import { startBench } from "../../../tools/bench/test-bench"
import { DASHES, NO_SETTINGS, startExample } from "./example"

/** No such port exists, so nothing is called. */
const HOST = "127.0.0.1:70000"
const TIME_URL = `http://${HOST}/`
const FEED = { MQTT_URL: `mqtt://${HOST}`, MQTT_TOPIC: 7 }

const WRONG_SETTINGS = {
    clock: [
        [{}, /set TIME_URL=/],
        [{ TIME_URL: `ftp://${HOST}/` }, /must start with http:/],
        [{ TIME_URL, UTC_OFFSET: "5:30" }, /UTC_OFFSET must be hours/],
        [{ TIME_URL, TZ: "Europe/Oslo" }, /POSIX TZ string.*zoneinfo/],
    ],
    sign: [
        [{ MQTT_TOPIC: "hall/sign" }, /set MQTT_URL=/],
        [FEED, /no such port/],
        [{ ...FEED, MQTT_MAX_AGE: "10m" }, /MQTT_MAX_AGE must be seconds/],
        [{ ...FEED, MQTT_PWD: "secret" }, /no password without a user/],
        [{ ...FEED, MQTT_URL: `mqtt://:secret@${HOST}` }, /without a user/],
        [{ ...FEED, MQTT_URL: `me:secret@${HOST}` }, /a login is written/],
    ],
} as const

export function settingsTests() {
    for (const [display, file] of [
        ["clock", "examples/wifi-clock.ts"],
        ["sign", "examples/mqtt-sign.ts"],
    ] as const) {
        test(`the ${display} shows dashes and keeps trying until Wi-Fi is up`, async t => {
            // On made-up time there is no network.
            const bench = await startBench(file, {
                settings: { ...NO_SETTINGS, ...FEED, TIME_URL },
            })
            t.after(() => bench.stop())
            await bench.advance(17_000)
            assert.equal((await bench.read(display)).text, DASHES)
            const tries = bench.log.filter(line =>
                /^The .*network not available/.test(line),
            )
            assert.equal(tries.length, 4)
        })

        test(`with wrong settings the ${display} shows dashes, and says why`, async t => {
            for (const [settings, complaint] of WRONG_SETTINGS[display]) {
                const example = await startExample(t, file, display, settings)
                await example.says(complaint)
                await example.shows(DASHES)
                assert.doesNotMatch(example.log.join(), /secret/)
                await example.stop()
            }
        })
    }
}
