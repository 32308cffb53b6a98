import assert from "node:assert/strict"
import { test } from "node:test"
import { numberCells } from "../../benchmark/content"
import {
    characterWrites,
    frameWrites,
    pictureWrites,
    tm1652Micros,
} from "../../benchmark/floor"
import { percentile } from "../../benchmark/statistics"
import { watchWrites, type Write } from "../../benchmark/writes"
import { Rig } from "../../tools/rig/rig"

test("a frame takes 74 writes, and one per change of data level", () => {
    assert.equal(frameWrites([0, 0, 0]), 74 + 2)
    assert.equal(frameWrites([0xff, 0xff, 0xff]), 74 + 2)
    assert.equal(frameWrites([0xaa, 0xaa, 0xaa]), 74 + 26)
})

test("HDSP characters are counted in their cheapest order", () => {
    // Gray order moves one address line a cycle.
    assert.equal(characterWrites(Array(8).fill(0x41)), 16 + 7)
    // Even positions first, so that the eight data lines change only once.
    assert.equal(characterWrites([0, 255, 0, 255, 0, 255, 0, 255]), 16 + 7 + 8)
})

test("what an HDSP holds already is not counted", () => {
    const line = Array(40).fill(0x41)
    assert.equal(characterWrites(line), 5 * (16 + 7))
    assert.equal(characterWrites(line.with(33, 0x42), line), 2)
    const dark = Array(56).fill(0)
    assert.equal(pictureWrites(dark, dark), 0)
    // A cycle for the slot and two for the rows, between which A0 and D1 change.
    assert.equal(pictureWrites(dark.with(7, 1).with(8, 3), dark), 6 + 2)
})

test("four TM1652 digits take 5.9 ms at the least", () => {
    assert.equal(Math.round(tm1652Micros(4)), 5865)
})

test("the expected cells of a number are as a person would write it", () => {
    assert.deepEqual(numberCells(3.14159, 3), [0xcf, 0x06, 0x66])
    assert.deepEqual(numberCells(-7.001, 4), [0, 0, 0x40, 0x07])
    assert.deepEqual(numberCells(9.9991, 3), [0, 0x06, 0x3f])
})

test("percentiles go by nearest rank", () => {
    const hundredToOne = Array.from({ length: 100 }, (_, index) => 100 - index)
    assert.deepEqual(
        [50, 99].map(percent => percentile(hundredToOne, percent)),
        [50, 99],
    )
    assert.equal(percentile([7], 99), 7)
})

test("a frame that changes nothing is told from one that does", () => {
    const [data, clock] = [2, 3]
    const rig = new Rig("emulated", [
        { part: "ltm8522", name: "meter", services: {}, data, clock },
    ])
    let micros = 0
    const send = (bits: string): void => {
        for (const bit of bits.padEnd(36, "0")) {
            rig.drive(data, Number(bit), (micros += 10))
            rig.drive(clock, 1, (micros += 10))
            rig.drive(clock, 0, (micros += 10))
        }
    }
    // Ends the frame that the chip powers up in, and blanks it.
    send("0")
    send("1")
    const writes: Write[] = []
    watchWrites(rig, write => writes.push(write))
    for (const bits of ["111", "111", "101"]) send(bits)
    assert.deepEqual(
        writes.map(({ isVisible }) => isVisible),
        [true, false, true],
    )
    assert.deepEqual(writes.at(-1), {
        display: "meter",
        micros: micros - 10,
        isVisible: true,
    })
})
