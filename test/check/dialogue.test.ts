import assert from "node:assert/strict"
import { describe, test, type TestContext } from "node:test"
import { findService, readRegister } from "../../tools/bus/services"
import { checkDisplay } from "../../tools/check/check"
import { BadAnswer } from "../../tools/check/dialogue"
import { parseLeds } from "../../tools/check/leds"
import {
    CMD_SET_REG,
    SevenSegmentDisplayReg,
    SystemReg,
} from "../../tools/jacdac"
import type { Segments } from "../../tools/rig/picture"
import { eventually } from "../support/wait"
import { litLeds, segmentUser } from "./users"
import { workbench } from "./workbench"

test("the ways to say what is lit", () => {
    const parse = (answer: string) =>
        [...parseLeds(answer, [0x7f, 0xff], new Set(["1a", "2a"]))]
            .sort()
            .join(" ")
    for (const [answer, leds] of Object.entries({
        "": "1a 2a",
        Yes: "1a 2a",
        none: "",
        b: "1b 2b",
        "2FG, 1.": "1p 2f 2g",
        "1 :": "1a 1b 1c 1d 1e 1f 1g :",
        "y -2a 2p": "1a 2p",
        "-1a": "2a",
        "all -1 -abcdef": "2g 2p",
    }))
        assert.equal(parse(answer), leds, answer)
    for (const answer of [
        "n",
        "3a",
        "0",
        "12",
        "h",
        "1a2b",
        "1dp",
        "-",
        "maybe",
    ])
        assert.throws(() => parse(answer), BadAnswer, answer)
})

async function start(t: TestContext, part: string, options: object) {
    const bench = await workbench(part, options)
    t.after(bench.stop)
    const write = async (
        name: string,
        register: number,
        value: Uint8Array | string,
    ) => {
        const service = await findService(bench.bus, name)
        await service.sendCmdAsync(CMD_SET_REG | register, Buffer.from(value))
        await readRegister(service, register)
    }
    const read = async (name: string) =>
        `${Buffer.from(await readRegister(await findService(bench.bus, name), SystemReg.Value))}`
    return { ...bench, write, read, picture: () => bench.rig.picture("mine") }
}

describe("a check", { concurrency: 4 }, () => {
    test("asks again after a bad answer, and prints none of its control characters", async t => {
        const bench = await start(t, "tm1652", { digits: 4 })
        const user = segmentUser(
            "TM1652",
            {},
            bench.solder({
                digitOrder: [2, 1, 3, 4],
                colon: [1],
            }) as () => Segments,
        )
        const bad: Record<string, string[]> = {
            "Lit: nothing": ["\x1b[2J", "5a", "no"],
            "Which part": ["hdsp253x"],
            "Which digitOrder": ["1 2 3", "1 1 2 3", "1 2 3 x"],
            "How many": ["5", "1.5"],
        }
        const { said, verdict } = await bench.check(
            question =>
                Object.entries(bad)
                    .find(([start]) => question.startsWith(start))?.[1]
                    .shift() ?? user(question),
        )
        assert.deepEqual(Object.values(bad).flat(), [])
        assert.equal(said.match(/^Lit: nothing/gm)!.length, 4)
        assert.match(verdict, /digitOrder: \[2, 1, 3, 4\],\n +colon: \[1\],/)
        assert.doesNotMatch(said, /[^\P{Cc}\n]/u)
    })

    test("names the wrong LEDs of an own chip", async t => {
        const bench = await start(t, "own", { digits: 8 })
        const look = bench.picture as () => Segments
        const swapped = (leds: string[]) =>
            leds.map(led => ({ "8a": "8b", "8b": "8a" })[led] ?? led)
        await assert.rejects(
            bench.check(() => ""),
            /add --own-chip/,
        )
        assert.ok(
            (await bench.check(segmentUser("own", {}, look), "own")).isRight,
        )
        const { verdict } = await bench.check(
            segmentUser("own", {}, look, swapped),
            "own",
        )
        assert.match(verdict, /^8a and 8b did not light as described.* `send`/)
    })

    test("says so when the answers fit no wiring", async t => {
        const bench = await start(t, "m5481", {})
        const { verdict } = await bench.check(question =>
            question.includes("segment b") ? "1b" : "",
        )
        assert.match(verdict, /^No fixed wiring explains 2b/)
    })

    test("lights a dark display, and puts back its segments, colon and brightness, even when it fails", async t => {
        const bench = await start(t, "tm1652", { digits: 4, colon: [2] })
        await bench.write("mine", SystemReg.Value, Uint8Array.of(0x49, 1, 2, 3))
        await bench.write(
            "mine",
            SevenSegmentDisplayReg.DoubleDots,
            Uint8Array.of(1),
        )
        await bench.write("mine", SystemReg.Intensity, Uint8Array.of(0, 0))
        const user = segmentUser("tm1652", {}, bench.picture as () => Segments)
        assert.equal((await bench.check(user)).isRight, true)
        await assert.rejects(
            bench.check(question =>
                question.includes("digit 2") ? assert.fail("gone") : "",
            ),
            /gone/,
        )
        await bench.still()
        assert.equal(bench.picture().brightness, 0)
        await bench.write("mine", SystemReg.Intensity, Uint8Array.of(0, 0x80))
        await bench.still()
        assert.equal(
            litLeds(bench.picture() as Segments).join(" "),
            "1a 1d 1g 2a 3b 4a 4b :",
        )
    })

    test("asks nothing while the firmware's link is failing, or of joined modules", async t => {
        const bench = await start(t, "tm1652", { digits: 4, unserved: true })
        const { isRight, said } = await bench.check(() => assert.fail("asked"))
        assert.equal(isRight, false)
        assert.match(said, /its link to the chip is failing/)
        const joined = { name: "all", part: "joined", services: {} } as const
        await assert.rejects(
            checkDisplay(bench.bus, joined, undefined as never),
            /one by one/,
        )
    })

    test("lets a text scroll again", async t => {
        const bench = await start(t, "ltm8522", {})
        await bench.write("mine_text", SystemReg.Value, "HELLO 123")
        await bench.check(() => "")
        assert.equal(await bench.read("mine_text"), "HELLO 123")
    })

    test("puts back an HDSP's text or picture", async t => {
        const bench = await start(t, "hdsp253x", {})
        await bench.write("mine", SystemReg.Intensity, Uint8Array.of(0, 0x40))
        for (const text of ["Grüße", "A text that has to scroll"]) {
            await bench.write("mine", SystemReg.Value, text)
            await bench.check(() => "")
            assert.equal(await bench.read("mine"), text)
        }
        await bench.write(
            "mine_dots",
            SystemReg.Value,
            Uint8Array.from({ length: 40 }, (_, column) => 1 << (column % 7)),
        )
        await bench.still()
        const seen = () => ({
            ...bench.picture(),
            lit: undefined,
            text: undefined,
        })
        const before = seen()
        await bench.check(() => "")
        await eventually(() => assert.deepEqual(seen(), before))
    })

    test("keeps its pattern up against a program that writes too", async t => {
        const bench = await start(t, "tm1652", { digits: 4, busy: true })
        const dark = () =>
            eventually(() =>
                assert.deepEqual(bench.picture().lit, [0, 0, 0, 0]),
            )
        const counting = () =>
            eventually(() => assert.notEqual(bench.picture().lit[3], 0))
        const watching = async () => {
            await counting()
            await dark()
            await counting()
            await dark()
            assert.fail("seen enough")
        }
        await assert.rejects(bench.check(watching), /seen enough/)
    })
})
