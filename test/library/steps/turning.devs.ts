import { sleep } from "@devicescript/core"
import { joinDisplays, SegmentDisplay } from "../../../src"
import { bytes, equal, throws } from "../../vm/support/expect"
import { tm1652Rig } from "../../vm/support/rigs"
import { test } from "../runs.devs"
import { ownChip, read, Recorder } from "./support.devs"

/** The segment that a reader who has turned a digit takes each of A to G for. */
const SEEN_AS = hex`08 10 20 01 02 04 40`

/** What these chips read as when all of them are turned over together. */
function readTurned(chips: Recorder[]) {
    let lit = hex``
    for (const chip of chips) lit = lit.concat(chip.last.segments)
    const seen = Buffer.alloc(lit.length)
    for (let i = 0; i < lit.length; i++) {
        const at = lit.length - 1 - i
        for (let bit = 0; bit < 7; bit++)
            if ((lit[i] >> bit) & 1) seen[at] |= SEEN_AS[bit]
        if (lit[i] & 0x80 && at) seen[at - 1] |= 0x80
    }
    return read(seen)
}

async function refusesToTurn(display: SegmentDisplay, why: string, on = true) {
    await throws("TypeError", why, async () => await display.setUpsideDown(on))
}

test("turning over keeps the content and what moves", async () => {
    const { chip, display } = await ownChip({ colon: true, scrollMs: 100 })
    await display.showNumber(1.234)
    await display.setIndicator(3, true)
    await display.setUpsideDown(true)
    equal(readTurned([chip]), "1.234")
    await display.showTime(9, 5)
    equal(`${readTurned([chip])} ${chip.last.colon}`, " 905 true")
    await display.showText("01234567")
    await sleep(150)
    equal(readTurned([chip]), "1234")
    await display.setUpsideDown(false)
    await sleep(100)
    equal(chip.text(), "2345.")
})

test("the option upsideDown is only the first state", async () => {
    const { display, model } = await tm1652Rig({ upsideDown: true })
    await display.showNumber(1.234)
    bytes(model.lit(), "74 79 db 30")
    await display.setUpsideDown(false)
    equal(read(model.lit()), "1.234")
})

test("a point or a colon that would have no LED is a TypeError, and nothing turns", async () => {
    const { chip, display } = await ownChip({ points: [1] })
    await display.showNumber(1.234)
    await refusesToTurn(display, "point after digit 1")
    await display.setUpsideDown(false)
    equal(chip.take(), "1.234")
    const offCentre = await ownChip({ digits: 3, colon: true })
    await refusesToTurn(offCentre.display, "colon after digit 1")
    const turned = await tm1652Rig({ upsideDown: true, points: [1] })
    await refusesToTurn(turned.display, "point after digit 3", false)
    await (await ownChip({ points: [2, 4] })).display.setUpsideDown(true)
})

test("a joined line turns as a whole, whichever view writes to it", async () => {
    const a = await ownChip({ digits: 3 })
    const b = await ownChip({ digits: 5 })
    const line = await joinDisplays([a.display, b.display])
    const both = () => readTurned([a.chip, b.chip])
    await line.showNumber(123.45678)
    await line.setUpsideDown(true)
    equal(both(), "123.45678")
    b.chip.delayMs = 50
    await a.display.showNumber(9)
    equal(both(), "  945678")
    await line.showNumber(12345.678)
    equal(both(), "12345.678")
    await line.setUpsideDown(false)
    equal(a.chip.text() + b.chip.text(), "12345.678")
})

test("its colons change places", async () => {
    const a = await ownChip({ colon: true })
    const b = await ownChip({ colon: true })
    const line = await joinDisplays([a.display, b.display])
    await line.showTime(12, 34)
    await line.setUpsideDown(true)
    equal(`${a.chip.last.colon} ${b.chip.last.colon}`, "false true")
})

test("a line never loses a point to a member that is turned", async () => {
    const a = await ownChip()
    const b = await ownChip()
    const c = await ownChip()
    await c.display.setUpsideDown(true)
    const line = await joinDisplays([c.display, a.display, b.display])
    await line.showNumber(1234.5)
    equal(readTurned([c.chip]) + a.chip.text() + b.chip.text(), "       1234.5")
    await line.showNumber(1234.5678, { decimals: 8 })
    equal(readTurned([c.chip]) + a.chip.text(), " 1234.567")
    await refusesToTurn(a.display, "joined line")
    await b.display.setUpsideDown(true)
})
