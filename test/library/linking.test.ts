import assert from "node:assert/strict"
import { test } from "node:test"
import { compile, placeOf, type DebugInfo } from "../../tools/toolchain"

const OPTIONAL_CODE =
    /@devicescript\/(spi|i2c)\b|src\/(uart\/(spi|samples|sc16is750|jacdac)|remote|wire\/uptime)\b/
const FORMAT_FILES = [
    "src/text/scaled.ts",
    "src/text/time.ts",
    "src/text/format-number.ts",
    "src/display/colon.ts",
]

/** Which of the optional files and packages a program has any function of. */
function optionalCodeIn(debug: DebugInfo) {
    const places = debug.functions
        // `@devicescript/server` itself constructs one, which does nothing.
        .filter(({ name }) => name !== "SPI")
        .map(({ location }) => (location ? placeOf(location[0], debug) : ""))
    const matches = places.flatMap(
        place => OPTIONAL_CODE.exec(place)?.[0] ?? [],
    )
    return [...new Set(matches)].sort()
}

for (const [entry, expected] of [
    ["benchmark/programs/one-part.devs.ts", []],
    [
        "benchmark/programs/one-tm1652.devs.ts",
        ["@devicescript/spi", "src/uart/samples", "src/uart/spi"],
    ],
    ["test/library/bridged.devs.ts", ["src/uart/sc16is750"]],
    ["test/remote/client.devs.ts", ["src/remote"]],
] as const)
    test(`${entry} has only the links that it calls, and leaves the sensor scan alone`, async () => {
        const { bytecode, debug } = await compile(entry)
        assert.deepEqual(optionalCodeIn(debug), expected)
        assert.ok(!bytecode.includes("scanI2C"), "sets scanI2C")
    })

test("an HDSP's alphabets are only in a program that imports them", async () => {
    const hasLetters = async (name: string) => {
        const { bytecode } = await compile(`benchmark/programs/${name}.devs.ts`)
        return ["ЖЗИ", "χψω", "ŁłĐđ"].map(letters => bytecode.includes(letters))
    }
    assert.deepEqual(await hasLetters("all-five"), [false, false, false])
    assert.deepEqual(await hasLetters("ours-chain"), [true, true, false])
})

for (const [entry, unused] of [
    [
        "benchmark/programs/one-part.devs.ts",
        /display\/(field|colon|joined|blink|notice|indicators|turn|pass|fade)|chips\/(hdsp|own)|services\/controls|text\/(level|local)|text\/(spellings|accents|dots)/,
    ],
    [
        "test/emulator/hdsp-reads.devs.ts",
        /display\/(field|colon|joined|segments|blink|indicators|turn)|chips\/(wired|led-map)|text\/segments/,
    ],
] as const)
    test(`${entry} has no feature or font that it does not use`, async () => {
        const { debug } = await compile(entry)
        const places = debug.functions.map(({ location }) =>
            location ? placeOf(location[0], debug) : "",
        )
        assert.match(places.join(), /display\/view/)
        assert.deepEqual(
            places.filter(place => unused.test(place)),
            [],
        )
    })

test("a format's code is only in a program that calls it", async () => {
    const formatsIn = async (entry: string) => {
        const { debug } = await compile(entry)
        const places = debug.functions.map(({ location }) =>
            location ? placeOf(location[0], debug) : "",
        )
        return FORMAT_FILES.filter(file => places.join().includes(file))
    }
    assert.deepEqual(
        await formatsIn("test/library/formats/cases.devs.ts"),
        FORMAT_FILES,
    )
    for (const entry of [
        "benchmark/programs/one-part.devs.ts",
        "benchmark/programs/one-tm1652.devs.ts",
        "benchmark/programs/all-five.devs.ts",
    ])
        assert.deepEqual(await formatsIn(entry), [], entry)
})
