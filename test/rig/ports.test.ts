import assert from "node:assert/strict"
import { test } from "node:test"
import { benchFor } from "../support/bench"

test("own chips on SPI and I²C are sent every frame, and other chips there stay missing", async () => {
    const bench = await benchFor("test/rig/ports.devs.ts")
    const [spi, i2c] = await Promise.all([
        bench.watch("spi", 600),
        bench.watch("i2c", 600),
    ])
    assert.deepEqual(spi, [" 1", " 2", " 3", " 4"])
    assert.deepEqual(i2c, ["12:01", "12:02", "12:03", "12:04"])
    assert.equal((await bench.read("spi")).brightness, 0.25)
    assert.deepEqual(bench.log, ["no sensor", "linked false false"])
})
