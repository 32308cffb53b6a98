import * as ds from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import { Display, startLTM8522 } from "../../src"
import { DisplayMemory } from "../../src/firmware/memory"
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
        await record.write(1)
        // The FNV-1a of "1" is 0x340ca71c.
        bytes(await read("shown0"), "01 1ca70c34 31")
        equal(await record.take(), 1)
        bytes(await read("shown0"), "00")
        equal(await record.take(), undefined)
    })

    test("may end anywhere in a piece, after a longer one", async () => {
        // With its header and quotes, a text of 193 fills a piece.
        for (const length of [3192, 394, 393, 392, 193]) {
            await record.write(textOf(length))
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
        await record.write(textOf(600))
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
        await record.write(1)
        await withRoomFor(
            0,
            async () => await throws("Error", "full", record.take),
        )
        equal(await record.take(), 1)
    })

    test("is not there at all if it was too long, or only partly stored", async () => {
        const write = (length: number) => async () =>
            await record.write(textOf(length))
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
            { meter: { brightness: 1, dots: "01" } },
            { meter: { brightness: 1, segments: "01020304" } },
        ]) {
            await record.write(stored)
            await memory.load()
            await memory.restore({ meter: display })
            ok(!memory.hasRestored, `ignores ${JSON.stringify(stored)}`)
            bytes(model.lit(), "00 00 00")
            equal(display.getBrightness(), 1)
        }
    })

    test("keeps as many whole characters of five long texts as a client could write", async () => {
        const { display } = await newMeter()
        const names = ["tsm5052", "ltm8522", "m5481", "tm1652", "hdsp253x"]
        const displays: Record<string, Display> = {}
        for (const name of names) displays[name] = display
        const memory = new DisplayMemory(record)
        await memory.restore(displays)
        let euros = "€"
        while (euros.length < 512) euros += euros
        const text = "1" + euros
        await display.showText(text)
        await memory.save()
        await display.clear()
        const stored = (await record.take()) as Record<string, { text: string }>
        for (const name of names)
            equal(
                Buffer.from(stored[name].text, "hex").toString(),
                text.slice(0, 79),
            )
    })
})
