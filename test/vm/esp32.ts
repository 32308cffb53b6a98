import * as ds from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import {
    keepAwake,
    Pin,
    spiUart,
    startHDSP253x,
    startLTM8522,
    startTM1652,
} from "../../src"
import { TM1652Model, VirtualPin, VirtualSpi } from "../../src/virtual"
import { yieldToRuntime } from "../../src/wire/rest"
import { onChip } from "./support/chip"
import { newClock } from "./support/clock"
import { withCoarseSleeps } from "./support/coarse-sleeps"
import { bytes, equal, obeysSheet, ok, throws } from "./support/expect"

describe("spiUart on an ESP32-S2, S3 or C3", () => {
    async function showThrough(inverted: boolean, restsHigh: boolean) {
        const time = newClock()
        const model = new TM1652Model()
        const tx = new VirtualPin(time).connect(model, "sda", inverted)
        const spi = new VirtualSpi(time, { restsHigh })
        const uart = spiUart({ tx, spi, inverted })
        const display = await startTM1652({
            uart,
            digits: 4,
            refreshMs: 3600000,
        })
        for (const pauseMs of [0, 1, 20]) {
            await ds.sleep(pauseMs)
            await display.showSegments([1, 2, 3, pauseMs])
            model.advance(time.nowUs())
            bytes(model.lit(), Buffer.from([1, 2, 3, pauseMs]).toString("hex"))
        }
        obeysSheet(model)
    }

    test("sends right frames with MOSI resting at either level, inverted or not", async () => {
        await onChip("esp32c3", async () => {
            for (const inverted of [false, true])
                for (const restsHigh of [false, true])
                    await showThrough(inverted, restsHigh)
        })
    })

    test("leaves the lead-in out only for a level that is known", async () => {
        let sent: number
        const spi = {
            configure: () => {},
            write: async (samples: Buffer) => {
                sent = samples.length
            },
        }
        async function hasLeadIn(inverted: boolean, restsHigh?: boolean) {
            const uart = spiUart({ tx: pin(1), spi, inverted, restsHigh })
            await ds.sleep(5)
            await uart.sendFrame(hex`18`)
            await uart.sendFrame(hex`18`)
            return sent > 250
        }
        for (const chip of ["esp32s2", "esp32s3", "esp32c3"])
            await onChip(chip, async () => {
                ok(
                    (await hasLeadIn(false)) && (await hasLeadIn(true)),
                    "lead-ins",
                )
                equal(await hasLeadIn(false, true), false)
                equal(await hasLeadIn(true, false), false)
            })
        await onChip("esp32", async () => equal(await hasLeadIn(true), false))
    })
})

let moves = 0

function pin(gpio: number): Pin {
    const setMode = () => {
        moves++
    }
    return { gpio, setMode } as Pin
}

describe("an input-only pin", () => {
    const meterOn = (gpio: number) => async () =>
        await startLTM8522({ data: pin(4), clock: pin(5), enable: pin(gpio) })

    test("is refused by name before any pin moves", async () => {
        moves = 0
        await onChip("esp32", async () => {
            for (let gpio = 34; gpio <= 39; gpio++)
                await throws(
                    "RangeError",
                    `enable is GPIO ${gpio}`,
                    meterOn(gpio),
                )
            await throws("RangeError", "tx is GPIO 35", async () =>
                spiUart({ tx: pin(35) }),
            )
            await throws(
                "RangeError",
                "data[7] is GPIO 36",
                async () =>
                    await startHDSP253x({
                        data: [1, 2, 3, 4, 5, 6, 7, 36].map(pin),
                        address: [8, 9, 10, 11, 12].map(pin),
                        ce: pin(13),
                    }),
            )
        })
        await onChip(
            "esp32s2",
            async () => await throws("RangeError", "GPIO 46", meterOn(46)),
        )
        equal(moves, 0)
    })

    test("is not mistaken for its neighbour, or for the same number on another chip", async () => {
        await onChip("esp32", meterOn(33))
        await onChip("esp32s2", meterOn(34))
        await onChip("esp32s3", meterOn(46))
    })
})

describe("yieldToRuntime, where sleeps end on a tick", () => {
    /** Lets the time pass with no rest. */
    async function work(ms: number) {
        const end = ds.millis() + ms
        while (ds.millis() < end) await ds.sleep(0)
    }

    /** Runs `step` in a loop for a second. `runs` has the times from one pause to the next. */
    async function loop(step: () => Promise<void>) {
        const runs: number[] = []
        let steps = 0
        await withCoarseSleeps(async () => {
            const end = ds.millis() + 1000
            let wokeAt: number
            for (; ds.millis() < end; steps++) {
                await step()
                const before = ds.millis()
                await yieldToRuntime()
                if (ds.millis() - before < 2) continue
                if (wokeAt !== undefined) runs.push(before - wokeAt)
                wokeAt = ds.millis()
            }
        })
        return { steps, runs }
    }

    function allWithin(runs: number[], shortest: number, longest: number) {
        ok(runs.length >= 5, `${runs.length} pauses`)
        for (const ms of runs)
            ok(ms >= shortest && ms <= longest, `a run of ${ms} ms`)
    }

    test("a loop that sleeps by itself runs at nearly every tick", async () => {
        const { steps } = await loop(async () => {
            await ds.sleep(1)
            await work(3)
        })
        ok(steps >= 90, `${steps} steps`)
    })

    test("a loop with no await of its own runs for 20 ms after each pause, however long that was", async () => {
        allWithin((await loop(async () => {})).runs, 18, 22)
    })
})

describe("keepAwake", () => {
    test("writes its filler on an RP2040 only", async () => {
        const runtime = ds as unknown as { setInterval: () => void }
        const real = runtime.setInterval
        let fillers = 0
        runtime.setInterval = () => {
            fillers++
        }
        await onChip("esp32c3", async () => keepAwake())
        equal(fillers, 0)
        await onChip("rp2040w", async () => keepAwake())
        equal(fillers, 1)
        runtime.setInterval = real
    })
})
