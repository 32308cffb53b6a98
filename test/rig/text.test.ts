import assert from "node:assert/strict"
import { test } from "node:test"
import { textWrite } from "../../tools/bus/writes"
import { withText } from "../../tools/rig/text"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"

function digits(lit: number[], colonAfter?: number, brightness = 1) {
    return withText({
        kind: "segments",
        lit,
        points: lit.map(() => "low" as const),
        colons:
            colonAfter === undefined
                ? []
                : [{ after: colonAfter, lit: [true, false] }],
        outputs: [],
        brightness,
    }).text
}

test("segments read as digits before letters, with their points and colon", () => {
    assert.equal(digits([0x5b, 0xcf, 0x66, 0x63]), "23.4°")
    assert.equal(digits([0x00, 0x66, 0x3f, 0x3f], 2), " 4:00")
    assert.equal(digits([0x3f, 0x73, 0x79, 0x37, 0x6d]), "0PEN5")
    assert.equal(digits([0x40, 0x80, 0x86], 3), "- .1.:")
    assert.equal(digits([0x06], 0), ":1")
    assert.equal(digits([0x49, 0x36, 0x01]), "???")
    assert.equal(digits([0xff, 0x06], 1, 0), "  ")
})

test("what the library shows reads back from the chip models", async () => {
    const { rig, service } = await simulate("test/rig/words.devs.ts")
    const readsAs = async (name: string, text: string, expected = text) => {
        const { services } = rig.display(name)
        const { command, data } = textWrite(services, text)
        await (await service(services.text!)).sendCmdAsync(command, data)
        await eventually(() =>
            assert.equal(rig.picture(name).text.trimEnd(), expected),
        )
    }
    for (const text of [
        "Café 21.5°C 2^3",
        "Größe 5€ château",
        "CO2: Привет, ЗАЛ",
        "Їжак, річ, ёж",
        "Καλημέρα κόσμε",
        "ΠΑΡΑΓΩΓΗ 3 MΩ",
    ])
        await readsAs("dots", text)
    await readsAs("dots", "a☃b", "a▒b")
    for (const text of ["ACEFG", "HIJKL", "MNPUW", "abcde", "hijno", "qrtuy"])
        await readsAs("digits", text)
    await readsAs("digits", "-_=°μ")
    await readsAs("digits", "BOZ.S☃", "b02.5?")
})
