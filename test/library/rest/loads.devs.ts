// In each run, one of the loads that must leave the runtime its turn.
import * as ds from "@devicescript/core"
import { sleep } from "@devicescript/core"
import { Display, startHDSP253x, startSegmentDisplay } from "../../../src"
import { runTests, test } from "../runs.devs"

const LOAD_MS = 3000

// No announcements: while it has packets to handle, the VM reports several turns as one.
;(ds as unknown as { setInterval: () => void }).setInterval = () => {}

function pins(count: number) {
    const all = []
    while (all.length < count) all.push({ setMode: () => {} })
    return all
}

async function chainOf(chips: number) {
    const options = { data: pins(8), address: pins(5), ce: pins(chips) }
    return await startHDSP253x({ ...options, scrollMs: 20 })
}

function picture(frame: number) {
    const columns = Buffer.alloc(40)
    columns.fillAt(0, 40, 1 + (frame & 63))
    return columns
}

async function measure() {
    await sleep(500)
    console.log("from here")
    await sleep(LOAD_MS)
}

async function repeat(step: (count: number) => Promise<void>) {
    for (let count = 0; ; count++) await step(count)
}

function keepWriting(display: Display) {
    const texts = ["àáâãèéêë", "ìíîïòóôõ", "ùúûýÀÁÂÃ"]
    repeat.start(async (i: number) => await display.showText(texts[i % 3]))
}

test("an animation", async () => {
    const display = await chainOf(1)
    repeat.start(async (i: number) => await display.showDots(picture(i)))
    await measure()
})

test("frames that nobody awaits", async () => {
    const display = await chainOf(1)
    const draw = async (i: number) => await display.showDots(picture(i))
    repeat.start(async (i: number) => {
        draw.start(i)
        await sleep(5)
    })
    await measure()
})

test("loops of text on three HDSPs", async () => {
    for (let i = 0; i < 3; i++) keepWriting(await chainOf(1))
    await measure()
})

test("a fast scroll on a chain of five", async () => {
    const display = await chainOf(5)
    await display.showText("àáâãèéêë ìíîïòóôõ ùúûýÀÁÂÃ ÈÉÊËÌÍÎÏ ÒÓÔÕÙÚÛÝ")
    await measure()
})

test("a fast scroll in each of sixteen fields", async () => {
    const send = async () => {}
    const display = await startSegmentDisplay({ digits: 16, send })
    for (let at = 0; at < 16; at++)
        await display.field(at, 1).showText("123", { scrollMs: 20 })
    await measure()
})

await runTests()
