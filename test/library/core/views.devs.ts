// Parts, fields, joined lines and fibers together. A and B are TM1652s, and `line` is the two joined.
import { millis, sleep } from "@devicescript/core"
import { joinDisplays, TM1652Options } from "../../../src"
import { until } from "../../vm/support/clock"
import { bytes, equal, ok, toHex } from "../../vm/support/expect"
import { keepsShowing, picturesOf } from "../../vm/support/pictures"
import { HdspRig, tm1652Rig } from "../../vm/support/rigs"
import { test } from "../runs.devs"

async function pair(options: Partial<TM1652Options> = {}) {
    const a = await tm1652Rig(options)
    const b = await tm1652Rig(options)
    return {
        a,
        b,
        A: a.display,
        B: b.display,
        line: await joinDisplays([a.display, b.display]),
        lit: () => `${toHex(a.model.lit())} ${toHex(b.model.lit())}`,
    }
}

/** Returns the action's fiber, once that has made its call. */
async function begin(action: () => Promise<unknown>) {
    let hasBegun = false
    const run = async () => {
        hasBegun = true
        await action()
    }
    const fiber = run.start()
    while (!hasBegun) await sleep(0)
    return fiber
}

/** 250 characters that draw no more than `start`. */
function padded(start: string) {
    while (start.length < 250) start += "\u200b"
    return start
}

test("a fiber that is terminated while it writes holds up no later write", async () => {
    const { A, a, lit } = await pair()
    const attempts = a.uart.attempts
    const writer = await begin(async () => await A.showNumber(1))
    while (a.uart.attempts === attempts) await sleep(0)
    writer.terminate()
    await A.showNumber(42)
    equal(lit(), "0000665b 00000000")
})

test("a pass and a fade run to their ends though their fibers are terminated", async () => {
    const { A, a, lit } = await pair()
    const pass = await begin(
        async () => await A.scrollText("1", { scrollMs: 100 }),
    )
    const fade = await begin(async () => await A.fadeTo(0.2, 300))
    await sleep(20)
    pass.terminate()
    fade.terminate()
    await until("the left edge", () => a.model.lit()[0] === 0x06)
    await sleep(200)
    equal(lit(), "00000000 00000000")
    equal(a.model.duty, 3)
})

test("a line of upside-down parts shows no decimals without their point", async () => {
    const { line, lit } = await pair({ upsideDown: true })
    await line.showNumber(23.4375)
    // Each module from its first grid, which is its last digit: 23.43750 or 23.438.
    ok(["f4795b00 3f6d3879", "5b000000 7f79f479"].includes(lit()), lit())
})

test("a later number wins over a long text in the same cells", async () => {
    const { A, lit } = await pair()
    await begin(async () => await A.field(0, 4).showText(padded("HI")))
    await A.field(0, 4).showNumber(42)
    await keepsShowing(lit, "0000665b 00000000")
})

test("a long text shows though a character is defined meanwhile", async () => {
    const { A, lit } = await pair()
    await A.showText("1")
    await begin(async () => await A.showText(padded("Hx")))
    await A.defineCharacter("x", 0x01)
    await until("the text", () => lit() === "76010000 00000000")
})

test("a write to a member outlasts the line's blinking time and its brightness", async () => {
    const { A, line, lit } = await pair()
    await line.showTime(12, 34, { blink: true })
    await sleep(600)
    await A.showNumber(42)
    await line.setBrightness(0.5)
    await keepsShowing(lit, "0000665b 06db4f66|0000665b 065b4f66")
})

test("a line's field is lit when its blinking ends after a write to another member", async () => {
    const { B, line, lit } = await pair()
    await line.showNumber(12345678)
    await line.field(0, 2).setBlink(true)
    await until("dark", () => lit() === "00004f66 6d7d077f")
    await B.showNumber(9)
    await line.field(0, 2).setBlink(false)
    await keepsShowing(lit, "065b4f66 0000006f")
})

test("an old handle brings no overwritten text back", async () => {
    const { A, lit } = await pair()
    const field = A.field(0, 2)
    await field.showText("HI")
    await A.showNumber(1234)
    await field.setBlink(true)
    await A.defineCharacter("x", 0x01)
    await keepsShowing(lit, "065b4f66 00000000|00004f66 00000000")
})

test("a line fades each member from its own level", async () => {
    const { A, B, a, b, line } = await pair()
    await A.setBrightness(0)
    await B.setBrightness(0)
    await begin(async () => await line.fadeTo(1, 4000))
    await sleep(100)
    equal(`${a.model.duty} ${b.model.duty}`, "1 1")
    await sleep(1500)
    equal(`${a.model.duty} ${b.model.duty}`, "6 6")
    await B.setBrightness(0.8)
    await sleep(2500)
    equal(`${a.model.duty} ${b.model.duty}`, "15 12", "only B's fade ended")
    await begin(async () => await line.fadeTo(0, 3000))
    await sleep(2000)
    equal(`${a.model.duty} ${b.model.duty}`, "5 4")
})

test("joining 200 times costs nothing", async () => {
    const { A, B, a, lit } = await pair()
    a.uart.take()
    for (let i = 0; i < 200; i++) {
        await joinDisplays([A, B])
        await sleep(0)
    }
    equal(a.uart.take(), "")
    // 150 bytes kept for each line would leave no room for these.
    const hoard = [1, 2, 3, 4, 5, 6, 7].map(() => Buffer.alloc(4000))
    await (await joinDisplays([A, B])).showNumber(hoard.length)
    equal(lit(), "00000000 00000007")
})

test("a number has no fewer decimals than asked while more would fit", async () => {
    const { display, model } = await tm1652Rig({ points: [2] })
    await display.showNumber(1.5, { decimals: 1 })
    bytes(model.lit(), "00 86 6d 3f")
    await display.showNumber(1.5, { decimals: 3 })
    bytes(model.lit(), "00 86 6d 3f")
    await display.showNumber(123.5, { decimals: 1 })
    bytes(model.lit(), "00 06 5b 66")
})

test("an HDSP keeps its content when a character is defined", async () => {
    const rig = new HdspRig()
    const dots = () =>
        [0, 1, 2, 3, 4, 5, 6, 7].map(cell => rig.dots(cell)).join(" ")
    const kept = dots()
    const display = await rig.start({ keepContent: true })
    await display.defineCharacter("♥", [0, 10, 31, 31, 14, 4, 0])
    equal(dots(), kept)
    await display.showText("♥")
    equal(rig.dots(0), "000a1f1f0e0400")
})

test("a pass goes on with a character's new glyph", async () => {
    const { A, a } = await pair()
    let result: boolean
    await begin(async () => {
        result = await A.scrollText("x1x", { scrollMs: 200 })
    })
    await sleep(100)
    await A.defineCharacter("x", 0x01)
    equal(
        (await picturesOf(() => toHex(a.model.lit()), 1400)).join("|"),
        "00000001|00000106|00010601|01060100|06010000|01000000|00000000",
    )
    equal(result, true)
})

test("so does one on an HDSP, for a character of the ROM", async () => {
    const rig = new HdspRig()
    const display = await rig.start()
    await begin(async () => await display.scrollText("x1x", { scrollMs: 200 }))
    await sleep(100)
    await display.defineCharacter("x", [31])
    equal(rig.dots(7), "1f000000000000")
    await sleep(400)
    equal(rig.text(), "     *1*")
})

test("a character is redrawn in whole texts of its own display, and in no number", async () => {
    const { A, B, line, lit } = await pair()
    await A.field(0, 1).showText("7")
    await A.field(1, 1).showNumber(7)
    await A.field(2, 2).showText("77")
    await A.field(3, 1).showNumber(1)
    await B.field(0, 2).showText("7")
    await line.field(6, 2).showText("7")
    await A.defineCharacter("7", 0x27)
    equal(lit(), "27070706 07000700")
    await line.defineCharacter("7", 0x01)
    equal(lit(), "27070706 07000100")
})

test("a field blinks on when a character is defined or the colon is set", async () => {
    const { A, a } = await pair({ colon: [5] })
    const lit = () => toHex(a.model.lit())
    await A.showText("x234")
    await A.field(1, 2).setBlink(true)
    await A.defineCharacter("x", 0x01)
    await keepsShowing(lit, "015b4f66|01000066", "defined")
    await A.setColon(true)
    await keepsShowing(lit, "015b4f66|01000066", "set")
})

test("a colon stays as it was set when a character is defined", async () => {
    const { A, a } = await pair({ colon: [5] })
    await A.showText("x234")
    await A.setColon(true)
    await A.defineCharacter("x", 0x01)
    bytes(a.model.ram().slice(0, 5), "01 5b 4f 66 80")
})

test("a display's blinking and a field's are turned off each by its own kind", async () => {
    const { A, line, lit } = await pair()
    await line.showNumber(12345678)
    await A.field(0, 2).setBlink(true)
    await line.setBlink(false)
    await keepsShowing(lit, "065b4f66 6d7d077f|00004f66 6d7d077f")
    await A.setBlink(true)
    await line.field(1, 7).setBlink(false)
    await keepsShowing(lit, "065b4f66 6d7d077f|00000000 6d7d077f")
    await line.setBlink(false)
    await keepsShowing(lit, "065b4f66 6d7d077f")
})

test("members blink in step, whenever each began", async () => {
    const { A, B, line, lit } = await pair()
    await line.showNumber(12345678)
    await A.setBlink(true)
    await sleep(330)
    await B.field(0, 2).setBlink(true)
    let apartMs = 0
    for (const end = millis() + 1000; millis() < end; await sleep(10))
        if (!["065b4f66 6d7d077f", "00000000 0000077f"].includes(lit()))
            apartMs += 10
    ok(apartMs <= 40, `${apartMs} ms out of step`)
})
