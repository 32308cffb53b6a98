import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import type { Matrix } from "../../tools/rig/picture"
import { hdspUser } from "./users"
import {
    BRIDGE,
    HIGH,
    LOW,
    workbench,
    type User,
    type Workbench,
} from "./workbench"

type Case = [title: string, wiring: object, verdict: RegExp, bridged?: number[]]

const data = [6, 7, 8, 9, 10, 11, 12, 13]
const address = [14, 15, 16, 17, 18]
const swapped = (lines: number[], a: number, b: number) =>
    lines.with(a, lines[b]).with(b, lines[a])
const exactly = (text: string) => new RegExp(`^${text}\\.$`)

/** With one of these stuck, no text arrives, so they can only be listed together. */
const SILENT: Record<string, RegExp> = {
    "D7 high": /^No text.* D7, which may be stuck high/,
    "A3 low": /^No text.* A3 and A4, which may be stuck low/,
    "A4 low": /^No text.* A3 and A4, which may be stuck low/,
}

function stuckLines(letter: string, option: string, lines: number[]): Case[] {
    return lines.flatMap((_, at) =>
        Object.entries({ low: LOW, high: HIGH }).map(([level, line]): Case => [
            `${letter}${at} stuck ${level}`,
            { [option]: lines.with(at, line) },
            SILENT[`${letter}${at} ${level}`] ??
                new RegExp(`^${letter}${at} is stuck ${level} or open`),
        ]),
    )
}

function suite(
    title: string,
    options: object,
    cases: Case[],
    habit = (user: User) => user,
) {
    describe(title, { concurrency: 1 }, () => {
        let bench: Workbench
        before(async () => (bench = await workbench("hdsp253x", options)))
        after(() => bench.stop())
        for (const [name, wiring, expected, bridged] of cases)
            test(name, async () => {
                const look = bench.solder(wiring, bridged) as () => Matrix
                const { isRight, said, verdict } = await bench.check(
                    habit(
                        hdspUser(
                            look,
                            () => bench.rig.picture("mine") as Matrix,
                        ),
                    ),
                )
                assert.match(verdict.split("\n")[0], expected, said)
                assert.equal(isRight, !Object.keys(wiring).length)
            })
    })
}

const REFRESH_MS = 1500

/** Looks only after a refresh, and then goes by what is lit most of the time. */
const unhurried =
    (user: User): User =>
    async question => {
        if (!/first letter/.test(question)) return await user(question)
        await delay(REFRESH_MS)
        const answers = []
        for (let looks = 0; looks < 7; looks++) {
            await delay(110)
            answers.push(await user(question))
        }
        return answers.sort()[3]
    }

const seeingCheckerboards =
    (user: User): User =>
    async question => {
        const answer = await user(question)
        return /shows [Da]\?/.test(question) ? "other" : answer
    }

describe("check on an HDSP-253x", { concurrency: 4 }, () => {
    suite("data lines", {}, stuckLines("D", "data", data))
    suite("address and control lines", {}, [
        ...stuckLines("A", "address", address),
        ["CE stuck high", { ce: HIGH }, /^No text.* CE/],
        ["FL stuck low", { flash: LOW }, /^No text.* FL/],
        ["RST stuck low", { reset: LOW }, /^No text.* RST/],
    ])
    suite("crossed lines", {}, [
        ["none", {}, exactly("Everything lit as it should")],
        [
            "D1 and D2",
            { data: swapped(data, 1, 2) },
            exactly("D1 and D2 are swapped"),
        ],
        [
            "D0 and D7",
            { data: swapped(data, 0, 7) },
            exactly("D0 and D7 are swapped"),
        ],
        [
            "D4 and D5 bridged",
            { data: data.with(4, BRIDGE).with(5, BRIDGE) },
            exactly("D4 and D5 are bridged"),
            [10, 11],
        ],
        [
            "the data bus reversed",
            { data: data.toReversed() },
            exactly("D0 to D7 are in reverse order"),
        ],
        [
            "three data lines",
            { data: [7, 8, 6, 9, 10, 11, 12, 13] },
            /^The lines are crossed: the wire for D0 goes to D2, the wire for D1 goes to D0 and the wire for D2 goes to D1/,
        ],
        [
            "A0 and A2",
            { address: swapped(address, 0, 2) },
            exactly("A0 and A2 are swapped"),
        ],
        [
            "A0 and A1 bridged",
            { address: address.with(0, BRIDGE).with(1, BRIDGE) },
            exactly("A0 and A1 are bridged"),
            [14, 15],
        ],
        [
            "A3 and A4",
            { address: swapped(address, 3, 4) },
            exactly("A3 and A4 are swapped"),
        ],
        [
            "A0 and A3",
            { address: swapped(address, 0, 3) },
            /A3 is crossed with A0/,
        ],
        [
            "A2 and A3",
            { address: swapped(address, 2, 3) },
            /A3 is crossed with .*A2/,
        ],
        [
            "A1 and A4",
            { address: swapped(address, 1, 4) },
            /^A1 .*A1 and A4 are swapped/,
        ],
    ])
    suite(
        "that is refreshed",
        { refreshMs: REFRESH_MS },
        [
            [
                "A3 stuck high",
                { address: address.with(3, HIGH) },
                /^A3 is stuck high/,
            ],
            [
                "A3 and A4",
                { address: swapped(address, 3, 4) },
                exactly("A3 and A4 are swapped"),
            ],
        ],
        unhurried,
    )
    suite(
        "that tests itself now and then",
        {},
        [
            [
                "D6 stuck high",
                { data: data.with(6, HIGH) },
                /^D6 is stuck high or open\.$/,
            ],
        ],
        seeingCheckerboards,
    )
    suite("two displays", { two: true }, [
        ["right", {}, exactly("Everything lit as it should")],
        [
            "swapped",
            { ce: [26, 20] },
            /display 1 answers to ce\[1\] and display 2 answers to ce\[0\]/,
        ],
        [
            "one CE stuck",
            { ce: [HIGH, 26] },
            /the CE wire of display 1 is open or stuck\.$/,
        ],
    ])
})
