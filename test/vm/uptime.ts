import * as ds from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import { guardUptime, keepAwake, startLTM8522 } from "../../src"
import { LTM8522Model, VirtualClock } from "../../src/virtual"
import { until } from "./support/clock"
import { bytes, equal, obeysSheet, ok, throws, toHex } from "./support/expect"
import { m5450Pins } from "./support/rigs"
import { setUptime } from "./support/uptime"

const WRAP_MS = 4294967296

async function newMeter() {
    const model = new LTM8522Model()
    const pins = m5450Pins(model, new VirtualClock(() => 0))
    return { model, display: await startLTM8522(pins) }
}

describe("guardUptime", () => {
    const runtime = ds as unknown as { reboot: () => void }
    const steps: string[] = []
    let rebootedAt: number
    runtime.reboot = () => {
        rebootedAt = ds.millis()
    }

    test("refuses anything but a function", async () => {
        await throws("TypeError", "beforeReboot", async () =>
            guardUptime(5 as never),
        )
    })

    test("lets a display count and scroll on past 2³¹ ms, where the time becomes a float", async () => {
        keepAwake()
        const { model, display } = await newMeter()
        setUptime(WRAP_MS / 2 - 100)
        for (let i = 0; i <= 20; i++) {
            await display.showNumber(i)
            await ds.sleep(10)
        }
        bytes(model.lit(), "00 5b 3f")
        await display.showText("1234")
        await until("a step", () => toHex(model.lit()) === "5b4f66")
        await display.clear()
        await ds.sleep(5000)
        equal(rebootedAt, undefined)
        obeysSheet(model)
    })

    test("runs each farewell in turn, and reboots in time even if they fail or hang", async () => {
        guardUptime(async () => {
            steps.push("throws")
            throw new Error("no room")
        })
        guardUptime(async () => {
            await ds.sleep(500)
            steps.push("stores")
        })
        guardUptime(async () => {
            steps.push("hangs")
            await ds.suspend()
        })
        setUptime(WRAP_MS - 605000)
        await ds.sleep(4900)
        equal(steps.length, 0)
        await until("the reboot", () => rebootedAt !== undefined, 20000)
        equal(steps.join(" "), "throws stores hangs")
        const early = WRAP_MS - rebootedAt
        ok(early > 588000 && early <= 590000, `${early} ms before the wrap`)
    })
})
