import assert from "node:assert/strict"
import type { TestContext } from "node:test"
import { startBench } from "../../../tools/bench/test-bench"
import { eventually } from "../../support/wait"

export const DASHES = "----"
const LOOK_EVERY_MS = 20

/** Whatever the checkout's `.env` files say, an example has only the settings that a test gives it. */
export const NO_SETTINGS = Object.fromEntries(
    ["TIME_URL", "TZ", "UTC_OFFSET"]
        .concat(
            ["URL", "TOPIC", "USER", "PWD", "MAX_AGE"].map(n => `MQTT_${n}`),
        )
        .map(name => [name, undefined]),
)

export type Settings = Record<string, unknown>

/** Runs a program in real time, and watches its display, less the clock's blinking colon. */
export async function startExample(
    t: TestContext,
    file: string,
    display: string,
    settings: Settings,
) {
    const bench = await startBench(file, {
        settings: { ...NO_SETTINGS, ...settings },
        realTime: true,
    })
    const seen = new Set<string>()
    let shown = ""
    let crash: unknown
    let linesRead = 0

    const look = async () => {
        shown = (await bench.read(display)).text.replace(":", "")
        if (seen.size || shown.trim()) seen.add(shown)
    }
    const timer = setInterval(
        () =>
            look().catch(error => {
                // The display is unknown until the program has started it, as after a reboot.
                if (!error.message.startsWith("Unknown name")) crash ??= error
            }),
        LOOK_EVERY_MS,
    )
    const stop = async () => {
        clearInterval(timer)
        await bench.stop()
    }
    t.after(stop)

    async function until(what: string, holds: () => boolean) {
        await eventually(() => {
            if (!crash && !holds())
                assert.fail(
                    `${what}, with "${shown}" shown, after:\n${bench.log.slice(-20).join("\n")}`,
                )
        })
        assert.ifError(crash)
        assert.deepEqual(bench.violations, [])
    }

    return {
        log: bench.log,
        stop,
        /** All that the display has shown, but for its dark start. */
        seen,
        shows: (text: string) => until(`No "${text}"`, () => shown === text),
        showed: (text: string) => until(`No "${text}"`, () => seen.has(text)),
        /** Waits for such a line after the one that it last waited for. */
        async says(pattern: RegExp) {
            const find = () =>
                bench.log.findIndex((l, i) => i >= linesRead && pattern.test(l))
            await until(`No ${pattern}`, () => find() >= 0)
            linesRead = find() + 1
        },
    }
}

export const startClock = (t: TestContext, settings: Settings) =>
    startExample(t, "examples/wifi-clock.ts", "clock", settings)

export const startSign = (t: TestContext, settings: Settings) =>
    startExample(t, "examples/mqtt-sign.ts", "sign", {
        MQTT_TOPIC: "+/sign",
        ...settings,
    })

/** One of the two, with its long waits cut to a second. */
export const startImpatient = (
    t: TestContext,
    name: string,
    settings: Settings,
) =>
    startExample(
        t,
        `test/examples/network/impatient-${name}.devs.ts`,
        name,
        settings,
    )
