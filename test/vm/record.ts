import * as ds from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import { startLTM8522 } from "../../src"
import { BaseDisplay } from "../../src/display/base"
import { blinkAsDisplay } from "../../src/display/blink"
import { messageIn } from "../../src/display/message"
import { queueNotice } from "../../src/display/notices"
import { DisplayMemory, Named } from "../../src/firmware/memory"
import { StoredRecord } from "../../src/firmware/record"
import { LTM8522Model, VirtualClock } from "../../src/virtual"
import { bytes, equal, ok, throws } from "./support/expect"
import { m5450Pins } from "./support/rigs"

const record = new StoredRecord()
const store = record["settings"]
const read = record["read"]

/** How many more settings the store takes before it drops them. */
let room = 1000

// The record gets a store that is as touchy as an ESP32's.
record["settings"] = {
    report: store.report,
    get: store.get,
    set: async (key: string, value: Buffer) => {
        ok(value.length > 0, `${key} is not empty`)
        if (room-- > 0) await store.set(key, value)
    },
    delete: async (key: string) => ok(false, `${key} is not deleted`),
} as unknown as ds.Settings

async function writeValue(value: unknown) {
    const json = JSON.stringify(value)
    const half = json.length >> 1
    await record.write([json.slice(0, half), json.slice(half)])
}

async function withRoomFor(settings: number, action: () => Promise<unknown>) {
    room = settings
    try {
        await action()
    } finally {
        room = 1000
    }
}

function textOf(length: number) {
    let text = ""
    while (text.length < length) text += `${text.length},`
    return text.slice(0, length)
}

/** As release 0.1.0 does: a record that fills its last piece is followed by an empty one. */
async function storeAsReleased(json: string, hasEmptyPiece = true) {
    const whole = hex`01 00000000`.concat(Buffer.from(json))
    let sum = 0x811c9dc5 | 0
    for (let i = 5; i < whole.length; i++)
        sum = Math.imul(sum ^ whole[i], 0x01000193)
    whole.setAt(1, "i32", sum)
    for (let i = 0, at = 0; at <= whole.length; i++, at += 200) {
        const piece = whole.slice(at, Math.min(at + 200, whole.length))
        if (piece.length || hasEmptyPiece) await store.set(`shown${i}`, piece)
    }
}

async function newMeter() {
    const model = new LTM8522Model()
    const pins = m5450Pins(model, new VirtualClock(() => 0))
    return { model, display: await startLTM8522(pins) }
}

describe("the stored record", () => {
    test("is a version, a hash and JSON, and can be taken once", async () => {
        equal(await record.take(), undefined)
        await writeValue(1)
        // The FNV-1a of "1" is 0x340ca71c.
        bytes(await read("shown0"), "01 1ca70c34 31")
        equal(await record.take(), 1)
        bytes(await read("shown0"), "00")
        equal(await record.take(), undefined)
    })

    test("may end anywhere in a piece, after a longer one", async () => {
        // With its header and quotes, a text of 193 fills a piece.
        for (const length of [3192, 394, 393, 392, 193]) {
            await writeValue(textOf(length))
            equal(await record.take(), textOf(length))
        }
    })

    test("opens whole as release 0.1.0 wrote it, with or without its empty last piece", async () => {
        for (const hasEmptyPiece of [false, true])
            for (const length of [794, 593, 193, 20]) {
                await storeAsReleased(`"${textOf(length)}"`, hasEmptyPiece)
                equal(await record.take(), textOf(length))
                equal(await record.take(), undefined)
            }
    })

    test("is refused and left alone if it is damaged or of another version", async () => {
        for (const stored of [
            "01",
            "01 c59d1c81",
            "01 1ca70c34 32",
            "02 1ca70c34 31",
        ]) {
            await store.set(
                "shown0",
                Buffer.from(stored.split(" ").join(""), "hex"),
            )
            const problem = stored[1] === "1" ? "damaged" : "version 2"
            await throws("Error", problem, record.take)
            bytes(await read("shown0"), stored)
        }
    })

    test("is refused if a piece is missing, or if its pieces have no end", async () => {
        await writeValue(textOf(600))
        await store.delete("shown1")
        await throws("Error", "damaged", record.take)
        await storeAsReleased(`"${textOf(3500)}"`)
        await throws("Error", "damaged", record.take)
    })

    test("is gone before it is parsed", async () => {
        await storeAsReleased("{ no JSON")
        // The runtime gives this error no name.
        await throws(undefined, "Unexpected token", record.take)
        equal(await record.take(), undefined)
    })

    test("is not used while a full store keeps it from being marked as taken", async () => {
        await writeValue(1)
        await withRoomFor(
            0,
            async () => await throws("Error", "full", record.take),
        )
        equal(await record.take(), 1)
    })

    test("is not there at all if it was too long, or only partly stored", async () => {
        const write = (length: number) => async () =>
            await writeValue(textOf(length))
        await throws("RangeError", "too many", write(3193))
        await withRoomFor(
            2,
            async () => await throws("Error", "full", write(500)),
        )
        equal(await record.take(), undefined)
    })
})

describe("the firmware's memory", () => {
    test("shows nothing of a record that is whole but makes no sense", async () => {
        const { model, display } = await newMeter()
        const memory = new DisplayMemory(record)
        for (const stored of [
            null,
            "meter",
            [7],
            { meter: 7 },
            { meter: {} },
            { meter: { brightness: 70000, text: "31" } },
            { meter: { brightness: 1 } },
            { meter: { brightness: 1, text: "31", outputs: [99] } },
            { meter: { brightness: 1, dots: "01" } },
            { meter: { brightness: 1, segments: "01020304" } },
        ]) {
            await writeValue(stored)
            await memory.load()
            await memory.restore([{ name: "meter", display }])
            ok(!memory.hasRestored, `ignores ${JSON.stringify(stored)}`)
            bytes(model.lit(), "00 00 00")
            equal(display.getBrightness(), 1)
        }
    })

    test("keeps as many whole characters of five long texts as a client could write", async () => {
        const { display } = await newMeter()
        const names = ["tsm5052", "ltm8522", "m5481", "tm1652", "hdsp253x"]
        const memory = new DisplayMemory(record)
        let euros = "€"
        while (euros.length < 512) euros += euros
        const text = "1" + euros
        await display.showText(text)
        await memory.save(names.map(name => ({ name, display })))
        await display.clear()
        const stored = (await record.take()) as Record<string, { text: string }>
        for (const name of names)
            equal(
                Buffer.from(stored[name].text, "hex").toString(),
                text.slice(0, 79),
            )
    })

    test("keeps blinking and spare outputs, under any name", async () => {
        const memory = new DisplayMemory(record)
        const { display } = await newMeter()
        await display.showText("42")
        await display.setOutput(5, true)
        await display.setBlink(true)
        const after = await newMeter()
        for (const name of ["Küche", '"\n', "__proto__", "toString"]) {
            await memory.save([{ name, display }])
            await memory.load()
            ok(memory.holds(name) && !memory.holds("Köche"), name)
            await after.display.clear()
            await after.display.setOutput(5, false)
            await memory.restore([{ name, display: after.display }])
            const { view } = after.display as unknown as BaseDisplay
            ok(blinkAsDisplay(view.runs), "blinks")
            await after.display.setBlink(false)
            bytes(after.model.lit(), "66 5b 00")
            ok(
                after.model.spareOutput(5) && !after.model.spareOutput(4),
                "has its outputs",
            )
        }
        await display.setBlink(false)
    })

    test("ends all notices before it stores what is beneath them", async () => {
        const { display, model } = await newMeter()
        await display.showText("42")
        for (const text of ["A", "B", "C"])
            queueNotice((display as unknown as BaseDisplay).view, text)
        await ds.sleep(50)
        await new DisplayMemory(record).save([{ name: "meter", display }])
        bytes(model.lit(), "66 5b 00")
        const stored = (await record.take()) as Record<string, { text: string }>
        equal(stored["meter"].text, "3432")
    })

    test("has room for as many displays as can be served, and cuts no first text", async () => {
        const memory = new DisplayMemory(record)
        const { display } = await newMeter()
        const text = textOf(300)
        await display.showText(text)
        const displays: Named[] = []
        for (let i = 10; i < 26; i++)
            displays.push({ name: textOf(38) + i, display })
        await memory.save(displays)
        const stored = (await record.take()) as Record<string, { text: string }>
        equal(Object.keys(stored).length, 16)
        const kept = Buffer.from(stored[displays[15].name].text, "hex")
        equal(kept.toString(), textOf(62))

        const first = [{ name: "meter", display, text }]
        await memory.save(first)
        await display.clear()
        await memory.load()
        await memory.restore(first)
        equal(messageIn((display as unknown as BaseDisplay).view).text, text)
        await display.clear()
    })
})
