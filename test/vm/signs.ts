import { millis, sleep } from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import { Field, joinDisplays, ScrollFormat } from "../../src"
import { until, watch } from "./support/clock"
import { bytes, equal, obeysSheet, ok, throws, toHex } from "./support/expect"
import { HdspRig, tm1652Rig } from "./support/rigs"

const hdsp = new HdspRig()
const sign = await hdsp.start({ scrollMs: 100 })
const text = () => hdsp.text()
const left = await tm1652Rig({ scrollMs: 100 })
const right = await tm1652Rig({ colon: [5] })
const { display, model } = left
const lit = () => toHex(model.lit())

/** Starts `scrollText` in another fiber, and notes what it resolves to. */
function startPass(on: Field, text: string, format?: ScrollFormat) {
    const pass: { result?: boolean } = {}
    const run = async () => {
        pass.result = await on.scrollText(text, format)
    }
    run.start()
    return pass
}

/** Text that is slow to lay out. */
function slowText(start: string) {
    while (start.length < 60) start += "\u200b"
    return start
}

describe("scrolling", () => {
    test("scrollText passes through and resolves at the end", async () => {
        await display.clear()
        const pass = startPass(display, "1.2")
        equal(
            await watch(lit, 7),
            "00000000|00000086|0000865b|00865b00|865b0000|5b000000|00000000",
        )
        await until("the end", () => pass.result, 50)
    })

    test("it passes as often and as fast as it is told", async () => {
        const start = millis()
        equal(await sign.scrollText("ab", { times: 3, scrollMs: 50 }), true)
        const took = millis() - start
        ok(took >= 29 * 50 && took < 32 * 50, `30 steps took ${took} ms`)
        equal(text(), "        ")
        await throws(
            "RangeError",
            "times",
            async () => await sign.scrollText("a", { times: 0 }),
        )
    })

    test("any other write interrupts it at once, and a wrong one does not", async () => {
        const writes = [
            async () => await display.showNumber(1),
            async () =>
                await display.showText("12345", {
                    keepPosition: true,
                    scrollMs: 60000,
                }),
            async () => await display.showSegments([1]),
            async () => await display.showTime(1, 2),
            async () => await display.field(0, 1).clear(),
        ]
        for (const write of writes) {
            const pass = startPass(display, "12345", { scrollMs: 5000 })
            await sleep(20)
            await throws(
                "RangeError",
                "suffix",
                async () => await display.showNumber(1, { suffix: "abcd" }),
            )
            await display.setBrightness(0.5)
            await sleep(20)
            equal(pass.result, undefined)
            await write()
            await sleep(20)
            equal(pass.result, false)
        }
    })

    test("a line whose value keeps changing scrolls on to that value", async () => {
        for (let value = 0; value < 10; value++) {
            await sign.showText(`Outside: ${value} deg`, { keepPosition: true })
            await sleep(65)
        }
        equal(text(), "e: 9 deg")
        await sign.showText("Outside: 0 deg", {
            keepPosition: true,
            scrollMs: 60000,
        })
        equal(text(), "e: 0 deg")
        await sign.showText("Outside: 1 deg")
        equal(text(), "Outside:")
        await sign.showText("fits", { keepPosition: true })
        await sleep(300)
        equal(text(), "fits    ")
    })

    test("such a line gets past a character that takes two cells", async () => {
        const seen: string[] = []
        for (let value = 0; value < 14; value++) {
            await sign.showText(`1℃ is ${value & 7} deg`, {
                keepPosition: true,
            })
            const start = text().slice(0, 2)
            if (start !== seen[seen.length - 1]) seen.push(start)
            await sleep(35)
        }
        equal(seen.slice(0, 5).join("|"), "1*|*C|C | i|is")
    })

    test("text that is slow to lay out never lands on a later write", async () => {
        const field = sign.field(0, 4)
        const slow = async (on: Field) =>
            await on.showText(slowText("slow text"))
        slow.start(sign)
        slow.start(field)
        await sleep(1)
        await sign.showNumber(7)
        await sleep(500)
        equal(text(), "       7")
    })
})

describe("fields", () => {
    test("two readings stand side by side", async () => {
        await display.field(0, 2).showNumber(1.6)
        await display.field(2, 2).showNumber(2, { decimals: 1 })
        equal(lit(), "867ddb3f")
        await display.field(2, 2).showNumber(100)
        equal(lit(), "867d4040")
        await display.field(0, 1).clear()
        equal(lit(), "007d4040")
    })

    test("a scrolling field is laid out again when a character is defined", async () => {
        await display.showNumber(1234)
        await display.field(2, 2).showText("æ1", { scrollMs: 60000 })
        await display.defineCharacter("æ", 0x01)
        equal(lit(), "065b0106")
    })

    test("a field must lie within the display", async () => {
        await throws("RangeError", "at", async () => display.field(4, 1))
        await throws("RangeError", "width", async () => display.field(2, 3))
        await throws("RangeError", "width", async () => display.field(0, 0))
    })

    test("a field scrolls beside a fixed label, with units and alignment of its own", async () => {
        await sign.field(0, 3).showText("T:", { align: "right" })
        await sign.field(3, 5).showText("123456")
        equal(await watch(text, 3), " T:12345| T:23456| T:3456 ")
        await sign.field(3, 5).showText("abcdef", { keepPosition: true })
        await sign.field(0, 3).showText("U")
        equal(await watch(text, 2), "U  cdef |U  def  ")
        await sign.field(3, 5).showNumber(3.14159, { prefix: "~", suffix: "V" })
        await sleep(300)
        equal(text(), "U  ~3.1V")
        obeysSheet(hdsp.chips[0])
    })

    test("a field blinks what is in its cells, whoever wrote it", async () => {
        await display.showNumber(1234)
        await display.field(1, 2).setBlink(true)
        equal(await watch(lit, 4), "065b4f66|06000066|065b4f66|06000066")
        await display.field(1, 2).showNumber(7)
        equal(await watch(lit, 3), "06000066|06000766|06000066")
        await display.field(1, 2).setBlink(false)
        await sleep(300)
        equal(lit(), "06000766")
    })

    test("a write to the whole display ends what its fields were doing", async () => {
        const pass = startPass(sign.field(6, 2), "passing")
        await sign.field(0, 3).showText("scrolling")
        await sign.field(3, 3).setBlink(true)
        await sleep(300)
        await sign.showText("all over")
        for (let i = 0; i < 6; i++) {
            await sleep(120)
            equal(text(), "all over")
        }
        equal(pass.result, false)
    })

    test("a field ends the scroll of the whole display, and of a field that it overlaps", async () => {
        await sign.showText("0123456789")
        await sign.field(0, 4).setBlink(true)
        await until("dark", () => text() === "    4567")
        await sign.field(3, 2).showText("ab")
        await sleep(600)
        equal(text(), "012ab567")
    })

    test("a field beside a blinking colon leaves it alone, and one across it puts it out", async () => {
        const { display, model } = right
        const colon = () => `${model.ram()[4]}`
        await display.showTime(12, 34, { blink: true })
        await display.field(0, 2).showNumber(7)
        equal(await watch(colon, 3), "128|0|128")
        await display.field(1, 2).showNumber(11)
        await sleep(600)
        bytes(model.ram().slice(0, 5), "00 06 06 66 00")
    })
})

describe("on the HDSP", () => {
    test("a time has a colon of dots, which blinks", async () => {
        await sign.showTime(9, 5, { blink: true })
        equal(await watch(text, 3), "    9:05|    9 05|    9:05")
        await sign.showTime(123456, 0)
        equal(text(), "--------")
    })

    test("trailing spaces do not make text scroll", async () => {
        await sign.showText("12345678   ")
        await sleep(300)
        equal(text(), "12345678")
    })

    test("a fade ends in the dark", async () => {
        await sign.fadeTo(0, 200)
        equal(hdsp.chips[0].controlWord & 7, 7)
    })
})

describe("joined displays", () => {
    const both = () => lit() + toHex(right.model.lit())

    test("two modules are one line of eight", async () => {
        await display.showNumber(1)
        await right.display.showNumber(2)
        const line = await joinDisplays([display, right.display])
        equal(line.width, 8)
        await line.setBrightness(0.2)
        equal(both(), "000000060000005b", "joining changes nothing")
        equal(`${model.duty} ${right.model.duty}`, "3 3")

        await line.showNumber(1234.5678)
        equal(both(), "065b4fe66d7d077f")
        left.uart.take()
        await line.showNumber(1234.5679)
        equal(left.uart.take(), "", "only what changes is sent")
        await line.field(3, 2).showText("--")
        equal(both(), "065b4f40407d076f")
        await line.showTime(9, 5)
        equal(both() + right.model.ram()[4], "00000000006f3f6d128")

        await line.showText("123456789")
        equal(await watch(both, 2), "065b4f666d7d077f|5b4f666d7d077f6f")
        await display.showNumber(0)
        await line.setBrightness(1)
        await sleep(300)
        equal(both(), "0000003f7d077f6f", "a write to a member ends the scroll")

        await line.setBlink(true)
        await until("both dark", () => both() === "0000000000000000")
        await line.setBlink(false)
        equal(both(), "0000003f7d077f6f")

        left.uart.broken = true
        await line.showNumber(11111111)
        await line.showNumber(22222222)
        equal(line.linkError().message, "unplugged")
        bytes(right.model.lit(), "5b 5b 5b 5b", "the other goes on")
        left.uart.broken = false
        await until("recovery", () => !line.linkError())
        equal(lit(), "5b5b5b5b")
    })

    test("only different numeric displays can be joined", async () => {
        await throws(
            "RangeError",
            "displays",
            async () => await joinDisplays([]),
        )
        await throws(
            "RangeError",
            "twice",
            async () => await joinDisplays([display, display]),
        )
        await throws(
            "TypeError",
            "numeric",
            async () => await joinDisplays([display, sign as never]),
        )
    })
})
