import assert from "node:assert/strict"
import { test } from "node:test"
import { benchFor } from "../support/bench"

test("the alarm clock rings, is silenced, and is set for the evening", async () => {
    const bench = await benchFor("examples/alarm-clock.ts")
    const seen = async (name: string) =>
        [...new Set(await bench.watch(name, 1200))].sort()

    assert.deepEqual(await seen("clock"), [" 659", " 6:59"])
    assert.deepEqual(await seen("buzzer"), [0])
    await bench.advance(60_000)
    assert.deepEqual(await seen("clock"), ["    ", " UP "])
    assert.deepEqual(await seen("buzzer"), [0, 2000])
    await bench.input("plus")
    assert.deepEqual(await seen("clock"), [" 700", " 7:00"])
    assert.deepEqual(await seen("buzzer"), [0])

    await bench.input("menu")
    for (let hour = 7; hour < 15; hour++) await bench.input("plus")
    assert.deepEqual(await seen("clock"), ["  :00.", " 3:00."])
    await bench.input("menu")
    await bench.input("plus")
    assert.deepEqual(await seen("clock"), [" 3:  .", " 3:01."])
    await bench.input("menu")
    assert.equal((await bench.read("clock")).text, " AL ")
    await bench.advance(700)
    assert.deepEqual(await seen("clock"), ["  :00", " 7:00"])
    assert.deepEqual(bench.violations, [])
})
