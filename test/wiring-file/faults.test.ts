import assert from "node:assert/strict"
import { test } from "node:test"
import { CLOCK, faultsOf, METER, SIGN } from "./files"

/** Each case is a file, and its one fault. */
async function assertFaults(
    cases: [object | string | Buffer, RegExp][],
    board?: string,
) {
    for (const [content, fault] of cases) {
        const faults = await faultsOf(content, board)
        assert.equal(faults.length, 1, faults.join("\n"))
        assert.match(faults[0], fault)
    }
}

test("every fault is listed with its place, display, key and remedy", async () => {
    const faults = await faultsOf(
        `{ "displays": {
"meter": { "part": "ltm8552" },
"clock": { "part": "tm1652", "tx": "GP18", "digit": 4 } } }`,
    )
    assert.deepEqual(faults, [
        'displays.json:2:20: display "meter", key "part": There is no part "ltm8552". The nearest is "ltm8522". Known are: tsm5052, ltm8522, m5481, m5450, tm1652, hdsp253x.',
        'displays.json:3:10: display "clock", key "digits": The TM1652 needs this key. Add it.',
        'displays.json:3:36: display "clock", key "tx": This cannot be on GP18: its signal comes out of SPI, which cannot reach that pin. Free pins that suit it: GP3, GP7, GP11, GP15, GP19, GP27.',
        faults[3],
    ])
    assert.match(
        faults[3],
        /:3:44: display "clock", key "digit": The TM1652 has no such option. The nearest is "digits"/,
    )
})

test("what is not JSON, or not a wiring file, is refused where it goes wrong", () =>
    assertFaults([
        ["", /:1:1: A wiring file has its displays by name under "displays"/],
        ["[]", /:1:1: A wiring file has/],
        [{}, /:2:17: A wiring file has/],
        ['{ "displays": [{}] }', /:1:15: A wiring file has/],
        ["{ displays: {} }", /:1:3: This is not JSON.* double quotes/],
        ["{ “displays”: {} }", /:1:3: This is not JSON.* straight/],
        ['{ "a": 1\n  "b": 2 }', /:2:3: A comma is missing/],
        ['{ "displays": {', /A } is missing/],
        ["[".repeat(50_000), /nested too deeply/],
        [Buffer.from('{\n"K\xfcche": 1 }', "latin1"), /:2: .* as UTF-8/],
        [{ meter: "ltm8522" }, /"meter": This takes a part and its pins/],
        [{ meter: {} }, /key "part": This has to name one of tsm5052, /],
    ]))

test("a name or a key that is given twice is refused, and so is a name that cannot be served", () => {
    const [meter, clock] = [METER, CLOCK].map(part => JSON.stringify(part))
    return assertFaults([
        [
            `{ "displays": { "a": ${meter},\n"a": ${clock} } }`,
            /:2:1: display "a": This name is given twice/,
        ],
        [
            `{ "displays": { "a": { "tx": 3, ${clock.slice(1)} } }`,
            /key "tx": This is given twice/,
        ],
        [{ a: METER, a_blink: CLOCK }, /"a_blink": .* for a service of "a"/],
        [{ "": METER }, /Give it a name/],
        [{ ["ü".repeat(21)]: METER }, /Shorten the name to 40 bytes/],
    ])
})

test("a value of the wrong kind is refused with the right kind", () =>
    assertFaults([
        [{ c: { ...CLOCK, digits: "4" } }, /a whole number, without quotes/],
        [{ c: { ...CLOCK, colon: 2 } }, /a list of whole numbers\./],
        [{ c: { ...CLOCK, colon: ["2"] } }, /whole numbers, without quotes/],
        [{ c: { ...CLOCK, inverted: "no" } }, /true or false/],
        [{ c: { ...CLOCK, text: 12.5 } }, /text in quotes/],
        [{ c: { ...CLOCK, text: "x".repeat(4001) } }, /4000 characters/],
        [{ c: { ...CLOCK, text: "\ud83d" } }, /half of a character/],
        [{ c: { ...CLOCK, tx: [19] } }, /This takes a pin\./],
        [{ m: { ...METER, enable: null } }, /This takes a pin\./],
        [{ s: { ...SIGN, data: 1 } }, /a list of 8 pins/],
        [{ s: { ...SIGN, fonts: ["greak"] } }, /nearest is "greek"/],
        [{ m: { ...METER, roleName: "x" } }, /own key is its role name/],
        [{ m: { ...METER, toString: 1 } }, /has no such option/],
    ]))

test("a pin that is taken or unfit is refused with those that would do", async () => {
    const other = { part: "m5481", data: "GP16", clock: "GP17" }
    await assertFaults(
        [
            [
                { m: { ...METER, data: 0 } },
                /GP0: keepAwake\(\) holds it\. Free pins that suit it: GP1, .* GP16, GP19, /,
            ],
            [{ m: { ...METER, data: 25 } }, /GPIO 25: the status LED holds/],
            [{ m: { ...METER, data: "P4" } }, /Pico has no pin "P4"/],
            [
                { m: { ...METER, data: 17 } },
                /"clock": .* taken by "data" of "m"/,
            ],
            [
                { m: METER, o: other },
                /"o", key "data": .* each have an "enable"/,
            ],
            [
                { m: METER, o: { ...other, enable: 18 } },
                /taken by "enable" of "m"/,
            ],
            [{ c: CLOCK, d: CLOCK }, /suit it: GP3, GP7, GP11, GP15, GP27\.$/],
            [{ s: { ...SIGN, ce: [14, 14] } }, /taken by "ce" of "s"/],
        ],
        "pico",
    )
    const on = (tx: unknown) => ({ c: { ...CLOCK, tx } })
    await assertFaults([[on("P34"), /P34: it is an input only/]], "esp32")
    await assertFaults(
        [
            [on(2), /P2: it is not safe .* P0, P1, P3, P4, P5, P10\.$/],
            [on(6), /the I²C bus holds it/],
            [on("GP19"), /SuperMini has no pin "GP19"/],
        ],
        "esp32c3",
    )
})

test("a value that the start function refuses is refused here, in its words", () =>
    assertFaults([
        [
            { m: METER, c: { ...CLOCK, digitOrder: [1, 2, 3, 3] } },
            /:13:27: display "c", key "digitOrder": digitOrder lists 3 twice/,
        ],
        [
            { s: { ...SIGN, direction: 15 }, m: METER },
            /display "s", key "direction": direction needs rd and wr/,
        ],
    ]))

test("a message shows what the file holds as text", async () => {
    const [fault] = await faultsOf({ "\x1b[2J\u202e\n": { part: "\x07" } })
    assert.match(fault, /display "\\u001b\[2J\ufffd\\n", .* no part "\\u0007"/)
})
