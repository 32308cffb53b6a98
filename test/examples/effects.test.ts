import assert from "node:assert/strict"
import { test } from "node:test"
import { benchFor } from "../support/bench"

test("the effects roll and scroll in small steps, and the button answers meanwhile", async () => {
    const bench = await benchFor("examples/effects.ts")
    const texts = await bench.watch("sign", 3500)
    assert.ok(texts.indexOf("Café    ") > 0, texts.join("|"))
    assert.ok(texts.includes("open 8-6"), texts.join("|"))

    await bench.input("button")
    assert.equal((await bench.read("sign")).text, "Pressed ")
    const later = await bench.watch("sign", 5000)
    const whole = later.indexOf("soup 4 €")
    // Between two whole characters, the cells read as none.
    assert.ok(whole > 0 && later[whole - 1].includes("?"), later.join("|"))
    assert.deepEqual(bench.violations, [])
})
