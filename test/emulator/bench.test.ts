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
