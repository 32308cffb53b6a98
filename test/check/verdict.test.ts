import assert from "node:assert/strict"
import { test } from "node:test"
import { numbersIn } from "../../tools/check/options"
import { verdictOn } from "../../tools/check/verdict"

test("an option with an LED that was not placed is not printed as JSON", () => {
    const options = ["digitOrder: [2, ?, ?, 1]", "points: false"]
    assert.deepEqual(verdictOn({ faults: [], options }).slice(1), [
        "    digitOrder: [2, ?, ?, 1],",
        "    points: false,",
        "Or, in a wiring file:",
        '    "points": false,',
        "A wiring file takes digitOrder too, with a number in place of each ?.",
        "Then check again.",
    ])
})

test("a list can be pasted from a wiring file", () => {
    assert.deepEqual(numbersIn('"digitOrder": [3, 2, 1],'), [3, 2, 1])
})
