import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { runInNewContext } from "node:vm"
import type { Segments } from "../../tools/rig/picture"
import { readDisplays } from "../../tools/wiring-file/displays"
import { WiringFile } from "../../tools/wiring-file/file"
import { segmentUser } from "./users"
import { HIGH, LOW, workbench, type Workbench } from "./workbench"

type Harm = (leds: string[]) => string[]
const open =
    (pattern: RegExp): Harm =>
    leds =>
        leds.filter(led => !pattern.test(led))
const stuckOn =
    (...stuck: string[]): Harm =>
    leds => [...leds, ...stuck]
/** Whatever lights under one name lights under the other too. */
const bridged =
    (one: string, other: string): Harm =>
    leds =>
        leds.flatMap(led => [
            led,
            led.replace(one, other),
            led.replace(other, one),
        ])

const run = (first: number, count: number) =>
    Array.from({ length: count }, (_, at) => first + at)

/** The options in a verdict, as a program would read them. */
function optionsIn(verdict: string): Record<string, unknown> {
    const source = verdict.match(/^ {4}\w+: .*,$/gm)?.join("") ?? ""
    return JSON.parse(runInNewContext(`JSON.stringify({${source}})`))
}

/** What the reader of wiring files makes of a display that has taken in a verdict's keys as they are printed. */
function readAsWiringFile(part: string, passed: object, verdict: string) {
    const printed = verdict.match(/^ {4}"\w+": .*,$/gm) ?? []
    const pins = part === "tm1652" ? { tx: 19 } : { data: 2, clock: 3 }
    const kept = Object.entries({ part, ...pins, ...passed })
        .map(([key, value]) => `    "${key}": ${JSON.stringify(value)},`)
        .filter(
            row =>
                !printed.some(
                    other => other.split(":")[0] === row.split(":")[0],
                ),
        )
    const text = ['{ "displays": { "mine": {', ...kept, ...printed, "} } }"]
    const file = new WiringFile("displays.json", text.join("\n"))
    const [entry] = readDisplays(file)
    file.refuseIfFaulty()
    const options = [...entry.values.keys()].filter(key => !(key in pins))
    return [
        entry.part.name,
        Object.fromEntries(options.map(key => [key, entry.valueOf(key)])),
    ]
}

/** Tests of one program, with various modules on its pins. */
function withProgram(
    title: string,
    part: string,
    passed: Record<string, unknown>,
    define: (tools: ReturnType<typeof toolsFor>) => void,
) {
    describe(title, { concurrency: 1 }, () => {
        let bench: Workbench
        before(async () => (bench = await workbench(part, passed)))
        after(() => bench.stop())
        define(toolsFor(part, passed, () => bench))
    })
}

function toolsFor(
    part: string,
    passed: Record<string, unknown>,
    bench: () => Workbench,
) {
    const check = (
        on: Workbench,
        given: Record<string, unknown>,
        module: object,
        harm?: Harm,
    ) =>
        on.check(
            segmentUser(part, given, on.solder(module) as () => Segments, harm),
        )
    return {
        passes: () =>
            test("a module that is right passes", async () => {
                const { isRight, verdict } = await check(bench(), passed, {})
                assert.deepEqual(
                    [isRight, verdict],
                    [true, "Everything lit as it should.\n"],
                )
            }),

        /** The verdict is these faults, in this order, and no option unless one is listed. */
        names: (
            title: string,
            module: object,
            harm: Harm | undefined,
            ...lines: RegExp[]
        ) =>
            test(title, async () => {
                const { isRight, verdict } = await check(
                    bench(),
                    passed,
                    module,
                    harm,
                )
                const said = verdict
                    .split("\n")
                    .filter(
                        line =>
                            !/^(Which|If the program|No colon lit|Pass these|Or, in a| +"|A wiring file|Then check|$)/.test(
                                line,
                            ),
                    )
                assert.equal(isRight, false)
                assert.equal(said.length, lines.length, verdict)
                lines.forEach((line, at) => assert.match(said[at], line))
            }),

        /** With the printed options, the same module passes, LED by LED. */
        fits: (title: string, module: object, startedAs = part) =>
            test(title, async t => {
                const { isRight, verdict } = await check(
                    bench(),
                    passed,
                    module,
                )
                assert.equal(isRight, false)
                const mended = { ...passed, ...optionsIn(verdict) }
                assert.deepEqual(readAsWiringFile(part, passed, verdict), [
                    startedAs,
                    mended,
                ])
                const again = await workbench(startedAs, mended)
                t.after(again.stop)
                const same = { ...bench().wiring, ...module }
                // What the first program left out is not the second's to add.
                for (const name in mended)
                    (same as Record<string, unknown>)[name] ??= undefined
                const second = await check(again, mended, same)
                assert.ok(second.isRight, `${verdict}\n${second.verdict}`)
                const [colon] = (again.solder(same)() as Segments).colons
                assert.equal(mended.colonAfter ?? colon?.after, colon?.after)
            }),
    }
}

describe("check", { concurrency: 4 }, () => {
    withProgram(
        "a TM1652",
        "tm1652",
        { digits: 4 },
        ({ passes, names, fits }) => {
            const scrambled = {
                digitOrder: [3, 1, 4, 2],
                segmentOrder: [5, 8, 1, 3, 2, 7, 4, 6],
            }
            passes()
            fits("scrambled digits and segments", scrambled)
            fits(
                "a scrambled clock, with a dot of the colon on each of two grids",
                { ...scrambled, colon: [1, 4], colonAfter: 1 },
            )
            fits("a colon on the fifth grid", { colon: [5] })
            fits("a colon on one point pin, and a point on another", {
                colon: [2],
                points: [3],
            })
            names(
                "no points",
                { points: false },
                undefined,
                /wire to SG8 is open/,
                /points: false/,
            )
            names(
                "an open segment line",
                {},
                open(/c/),
                /^Segment c never lit: the wire to SG3 is open.$/,
            )
            names(
                "an open grid line",
                {},
                open(/2/),
                /^Digit 2 never lit: the wire to GR2 is open/,
            )
            names(
                "a segment line stuck on",
                {},
                stuckOn("1e", "2e", "3e", "4e"),
                /^Segment e is always lit: SG5 is shorted/,
            )
            names(
                "a grid line stuck on",
                {},
                leds => leds.flatMap(led => [led, `3${led[1]}`]),
                /^Digit 3 lights with all the others: GR3/,
            )
            names(
                "bridged segment lines",
                {},
                bridged("f", "g"),
                /bridge at SG6 and SG7/,
            )
            names(
                "bridged grid lines",
                {},
                bridged("1", "2"),
                /bridge at GR1 and GR2/,
            )
            names(
                "a dead point",
                {},
                open(/2p/),
                /^2p never lit. If/,
                /points: \[1, 3, 4\]/,
            )
            names(
                "a point that is always lit",
                {},
                stuckOn("2p"),
                /^2p did not light as described/,
            )
            names("a dead LED", {}, open(/4a/), /^The lines of 4a work/)
            names(
                "scrambled, with an open line",
                scrambled,
                open(/b/),
                /^Segment b never lit: the wire to SG8/,
                /digitOrder: \[3, 1, 4, 2\]/,
                /segmentOrder: \[5, 8, 1, 3, 2, 7, 4, 6\]/,
            )
            names(
                "a digit on a grid that the program never lights",
                { digitOrder: [2, 3, 4, 5] },
                undefined,
                /^Digit 4 never lit.* try 5 or 6 in its place/,
                /digitOrder: \[2, 3, 4, 1\]/,
            )
            names(
                "the line stuck",
                { uart: { net: LOW } },
                undefined,
                /^No frame reaches the chip.*SDA/,
            )
        },
    )

    const ownOptions = {
        digits: 4,
        digitOrder: [4, 3, 2, 1],
        segmentOrder: [2, 3, 4, 5, 6, 7, 8],
        colon: [3],
    }
    withProgram(
        "a TM1652 whose program passes options already",
        "tm1652",
        ownOptions,
        ({ passes, names, fits }) => {
            passes()
            fits("they are taken into account", {
                digitOrder: [2, 3, 1, 4],
                segmentOrder: [1, 7, 6, 8, 2, 3, 4],
            })
            names(
                "an open line is named by them",
                {},
                open(/1/),
                /^Digit 1 never lit: the wire to GR4/,
            )
            names(
                "a colon that stays dark",
                { colon: [2] },
                undefined,
                /^The colon never lit. Take `colon`/,
            )
        },
    )

    withProgram(
        "a TM1652 with six digits",
        "tm1652",
        { digits: 6 },
        ({ fits }) =>
            fits("scrambled", {
                digitOrder: [3, 2, 1, 6, 5, 4],
                segmentOrder: [7, 6, 5, 4, 3, 2, 1],
            }),
    )

    withProgram("an M5481", "m5481", {}, ({ passes, names, fits }) => {
        passes()
        fits("scrambled across its digits", {
            segments: [
                [9, 2, 14, 4, 7, 11, 1],
                [3, 13, 5, 12, 6, 8, 10],
            ],
        })
        names(
            "an open output",
            {},
            open(/2c/),
            /^2c never lit: the wire to output 10 is open/,
        )
        names(
            "an output stuck on",
            {},
            stuckOn("1g"),
            /^1g is always lit: output 7/,
        )
        names(
            "bridged outputs",
            {},
            bridged("1g", "2a"),
            /^1g and 2a .* outputs 7 and 8/,
        )
        names(
            "scrambled, with an open output",
            { segments: [run(8, 7), run(1, 7)] },
            open(/1a/),
            /^1a never lit: the wire to output 8/,
            /segments: \[\[8, 9, .*\[1, 2, /,
        )
        names("data stuck low", { data: LOW }, undefined, /DATA/)
        names(
            "data stuck high",
            { data: HIGH },
            undefined,
            /DATA is stuck high/,
        )
        names("clock stuck", { clock: LOW }, undefined, /CLOCK/)
        names("enable stuck high", { enable: HIGH }, undefined, /DATA ENABLE/)
    })

    const segments = [run(11, 8), run(1, 8), run(21, 8)]
    withProgram(
        "an M5450",
        "m5450",
        { segments },
        ({ passes, names, fits }) => {
            passes()
            fits("scrambled under the program's own map", {
                segments: [
                    run(21, 8).reverse(),
                    [1, 12, 3, 14, 5, 16, 7, 18],
                    [11, 2, 13, 4, 15, 6, 17, 8],
                ],
            })
            fits("a colon where the program has points", {
                segments: [run(11, 7), run(1, 7), run(21, 8)],
                colon: [18, 8],
                colonAfter: 1,
            })
            names(
                "a colon on spare outputs",
                { colon: [33, 34] },
                undefined,
                /^The colon never lit: it is on a spare output/,
            )
        },
    )

    withProgram("an LTM-8522G", "ltm8522", {}, ({ passes, names, fits }) => {
        passes()
        names("a dead point", {}, open(/2p/), /^2p never lit.* output 16/)
        fits(
            "another module in its place",
            { part: "m5450", segments: [run(17, 8), run(9, 8), run(1, 8)] },
            "m5450",
        )
    })
})
