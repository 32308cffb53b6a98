import * as ds from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import { guardUptime, keepAwake, startLTM8522 } from "../../src"
import { DisplayMemory } from "../../src/firmware/memory"
import { StoredRecord } from "../../src/firmware/record"
import { LTM8522Model, VirtualClock } from "../../src/virtual"
import { until } from "./support/clock"
import { bytes, equal, obeysSheet, ok, throws, toHex } from "./support/expect"
import { m5450Pins } from "./support/rigs"
import { setUptime } from "./support/uptime"

const WRAP_MS = 4294967296

// There is one role to a service, so every test shares this record and its client of the store.
const record = new StoredRecord()
const settings = record["settings"]
const read = record["read"]

async function newMeter() {
    const model = new LTM8522Model()
    const pins = m5450Pins(model, new VirtualClock(() => 0))
    return { model, display: await startLTM8522(pins) }
}

describe("the stored record", () => {
    test("is a version, a hash and JSON, and can be taken once", async () => {
        equal(await record.take(), undefined)
        await record.write(1)
        // The FNV-1a of "1" is 0x340ca71c.
        bytes(await read("shown0"), "01 1ca70c34 31")
        equal(await record.take(), 1)
        equal(await record.take(), undefined)
    })

    test("may end anywhere in a piece, after a longer one", async () => {
        for (const length of [2400, 394, 393, 392, 193]) {
            let text = ""
            while (text.length < length) text += `${text.length},`
            await record.write(text.slice(0, length))
            if (length < 2400) equal(await record.take(), text.slice(0, length))
        }
    })

    test("is refused and left alone if it is damaged or of another version", async () => {
        for (const stored of [
            "01",
            "01 1ca70c34",
            "01 1ca70c34 32",
            "02 1ca70c34 31",
        ]) {
            await settings.set(
                "shown0",
                Buffer.from(stored.split(" ").join(""), "hex"),
            )
            const problem = stored[1] === "1" ? "damaged" : "version 2"
            await throws("Error", problem, record.take)
            bytes(await read("shown0"), stored)
        }
    })

    test("is refused if a piece is missing", async () => {
        await record.write(Buffer.alloc(300).toString("hex"))
        await settings.delete("shown1")
        await throws("Error", "damaged", record.take)
    })
})

describe("the firmware's memory", () => {
    test("shows nothing of a record that is whole but makes no sense", async () => {
        const { model, display } = await newMeter()
        const memory = new DisplayMemory(record)
        for (const meter of [
            7,
            {},
            { brightness: 70000, text: "31" },
            { brightness: 1, dots: "01" },
            { brightness: 1, segments: "01020304" },
        ]) {
            await record.write({ meter })
            await memory.load()
            await memory.restore({ meter: display })
            ok(!memory.hasRestored, `ignores ${JSON.stringify(meter)}`)
            bytes(model.lit(), "00 00 00")
            equal((display as unknown as { brightness: number }).brightness, 1)
        }
    })
})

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
