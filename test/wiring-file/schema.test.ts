import assert from "node:assert/strict"
import { readFileSync, writeFileSync } from "node:fs"
import { test } from "node:test"
import Ajv from "ajv"
import { format, resolveConfig } from "prettier"
import { wiringSchema } from "../../tools/wiring-file/schema"
import { CLOCK, METER, SIGN } from "./files"

const FILE = "wiring.schema.json"
const schema = JSON.stringify(wiringSchema())
if (process.env.UPDATE_SCHEMA) {
    const options = { ...(await resolveConfig(FILE)), parser: "json" }
    writeFileSync(FILE, await format(schema, options))
}
const read = (file: string) => JSON.parse(readFileSync(file, "utf8"))
const isValid = new Ajv().compile(read(FILE))

test("the shipped schema is made from the keys that the reader takes", () => {
    assert.deepEqual(
        read(FILE),
        JSON.parse(schema),
        "UPDATE_SCHEMA=1 npm test -- schema writes it again.",
    )
})

test("it takes the example, and parts as their datasheets spell them", () => {
    assert.ok(isValid(read("examples/displays.json")))
    const displays = {
        meter: { ...METER, part: "LTM-8522G", relays: true },
        sign: { ...SIGN, part: "HDSP-2531", ce: [14, "GP15"] },
    }
    assert.ok(isValid({ displays }))
})

test("it knows each part's own keys", () => {
    for (const display of [
        { ...METER, part: "ltm8552" },
        { ...METER, part: "LTM-8522G", digits: 3 },
        { ...CLOCK, tx: undefined },
        { ...CLOCK, digits: 7 },
        { ...SIGN, address: [9] },
    ])
        assert.ok(!isValid({ displays: { display } }), JSON.stringify(display))
})
