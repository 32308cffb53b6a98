import assert from "node:assert/strict"
import { test } from "node:test"
import {
    LTM8522Model,
    M5450Model,
    M5481Model,
    TSM5052Model,
} from "../../src/virtual"
import { assertClean, testRules } from "./rules"

const IDLE = { midFrameBits: 0 }

/** Clocks out "0"s and "1"s at 500 kHz, with data at the very edge of its setup time. */
function send(chip: M5450Model, bits: string, startUs = 0): number {
    let us = startUs
    chip.setPin("clock", 0, us)
    for (const bit of bits.replaceAll(" ", "")) {
        chip.setPin("data", Number(bit), us + 0.7)
        chip.setPin("clock", 1, us + 1)
        chip.setPin("clock", 0, (us += 2))
    }
    return us
}

function frameWith(...bits: number[]): string {
    return Array.from({ length: 36 }, (_, i) =>
        i === 0 || bits.includes(i) ? "1" : "0",
    ).join("")
}

function outputsOn(chip: M5450Model): number[] {
    return Array.from({ length: 35 }, (_, i) => i + 1).filter(bit =>
        chip.output(bit),
    )
}

function edges(
    ...steps: [pin: string, level: number, us: number][]
): M5450Model {
    const chip = new M5450Model(IDLE)
    for (const pin of ["data", "clock", "enable"]) chip.setPin(pin, 0, -100)
    for (const step of steps) chip.setPin(...step)
    return chip
}

test("each frame bit drives its own output", () => {
    for (let bit = 1; bit <= 35; bit++) {
        const chip = new M5450Model(IDLE)
        send(chip, frameWith(bit))
        assert.deepEqual(outputsOn(chip), [bit])
        assertClean(chip)
    }
})

test("the 36th rising edge latches, and its fall ends the frame", () => {
    const chip = new M5450Model(IDLE)
    const before = outputsOn(chip)
    const us = send(chip, "000" + frameWith(2).slice(0, 35))
    assert.deepEqual(outputsOn(chip), before)
    chip.setPin("clock", 1, us + 1)
    chip.setPin("clock", 1, us + 1.1)
    assert.deepEqual(
        [outputsOn(chip), chip.latchCount, chip.lastLatchUs],
        [[2], 1, us + 1],
    )
    assert.equal(chip.betweenFrames(), false)
    chip.setPin("clock", 0, us + 2)
    assert.equal(chip.betweenFrames(), true)
    assertClean(chip)
})

test("35 zero clocks resynchronise from anywhere in a frame", () => {
    for (let midFrameBits = 0; midFrameBits <= 35; midFrameBits++) {
        const chip = new M5450Model({ midFrameBits })
        send(chip, "0".repeat(35) + frameWith(3, 35))
        assert.deepEqual(outputsOn(chip), [3, 35])
    }
})

test("34 zero clocks do not", () => {
    const chip = new M5450Model({ midFrameBits: 1 })
    send(chip, "0".repeat(34) + frameWith(3))
    assert.deepEqual(outputsOn(chip), [35])
    assert.equal(chip.betweenFrames(), false)
})

test("a deselected chip shifts zeros, and so finishes its frame", () => {
    const chip = new M5450Model(IDLE)
    const us = send(chip, "111")
    chip.setPin("enable", 1, us)
    send(chip, "1".repeat(80), us)
    assert.deepEqual([outputsOn(chip), chip.latchCount], [[1, 2], 1])
})

test("where enable gates the clock, a deselected chip stays where it is in its frame", () => {
    const chip = new M5450Model({ ...IDLE, enableGatesClock: true })
    let us = send(chip, "111")
    chip.setPin("enable", 1, us)
    us = send(chip, "1".repeat(80), us)
    assert.equal(chip.latchCount, 0)
    chip.setPin("enable", 0, us)
    send(chip, "01" + "0".repeat(31), us)
    assert.deepEqual(outputsOn(chip), [1, 2, 4])
    assertClean(chip)
})

test("selecting a chip while the clock is high shifts a bit only if enable gates the clock", () => {
    for (const enableGatesClock of [false, true]) {
        const chip = new M5450Model({ ...IDLE, enableGatesClock })
        chip.setPin("enable", 1, 0)
        chip.setPin("data", 1, 0)
        chip.setPin("clock", 1, 1)
        chip.setPin("enable", 0, 2)
        assert.equal(chip.betweenFrames(), !enableGatesClock)
    }
})

test("the TSM5052 has no points", () => {
    const chip = new TSM5052Model(IDLE)
    send(chip, "1 0110000 1 1101101 1" + "1".repeat(19))
    assert.deepEqual(chip.lit(), [0x06, 0x5b])
})

test("the LTM-8522G has three digits and ten spare outputs", () => {
    const chip = new LTM8522Model(IDLE)
    send(chip, "1 11110011 01100000 01100110 1000000001 0")
    assert.deepEqual(chip.lit(), [207, 6, 102])
    assert.deepEqual(
        [4, 5, 12, 13].map(pin => chip.spareOutput(pin)),
        [true, false, false, true],
    )
})

test("the M5481 bonds out fourteen bits", () => {
    const bonded = [5, 6, 7, 8, 13, 14, 15, 16, 21, 22, 23, 24, 29, 30]
    for (let bit = 1; bit <= 35; bit++) {
        const chip = new M5481Model(IDLE)
        send(chip, frameWith(bit))
        assert.deepEqual(
            bonded.map((_, i) => chip.driverOutput(i + 1)),
            bonded.map(b => b === bit),
        )
    }
    const chip = new M5481Model(IDLE)
    send(chip, frameWith(5, 15, 16, 30))
    assert.deepEqual(chip.lit(), [0x41, 0x41])
})

test("it starts mid-frame with seeded garbage, and a power cycle clears both", () => {
    const chip = new M5450Model({ seed: 5 })
    assert.deepEqual(outputsOn(chip), outputsOn(new M5450Model({ seed: 5 })))
    assert.notDeepEqual(outputsOn(chip), outputsOn(new M5450Model({ seed: 6 })))
    assert.equal(chip.betweenFrames(), false)
    chip.powerCycle(0)
    assert.deepEqual([outputsOn(chip), chip.betweenFrames()], [[], true])
})

test("without power it is dark, deaf and blameless", () => {
    const chip = new M5450Model(IDLE)
    let us = send(chip, frameWith(3))
    chip.powerOn(us)
    assert.deepEqual([outputsOn(chip), chip.powerUps], [[3], 0])
    chip.powerOff(us)
    us = send(chip, frameWith(4) + "1", us)
    chip.strayPulse(us)
    for (const level of [1, 0]) chip.setPin("clock", level, us)
    assert.deepEqual([outputsOn(chip), chip.powered], [[], false])
    chip.powerOn(us + 5)
    assert.deepEqual([outputsOn(chip), chip.betweenFrames()], [[], true])
    send(chip, frameWith(5), us + 5)
    assert.deepEqual([outputsOn(chip), chip.powerUps], [[5], 1])
    assertClean(chip)
})

test("power that returns within a frame makes its next 1 a start bit", () => {
    const chip = new M5450Model(IDLE)
    chip.powerOff(0)
    const us = send(chip, "100")
    chip.powerOn(us)
    send(chip, frameWith(5, 7).slice(3) + "00000", us)
    assert.deepEqual(outputsOn(chip), [2])
    assertClean(chip)
})

test("a stray pulse puts it out of step until it is resynchronised", () => {
    const chip = new M5450Model(IDLE)
    chip.strayPulse(0)
    let us = send(chip, frameWith(3, 35))
    assert.deepEqual(outputsOn(chip), [1, 4])
    us = send(chip, frameWith(3, 35), us)
    assert.deepEqual(outputsOn(chip), [1, 4])
    send(chip, "0".repeat(35) + frameWith(3, 35), us)
    assert.deepEqual(outputsOn(chip), [3, 35])
    assertClean(chip)
})

test("a stray 0, or a high enable, harms only a frame in progress", () => {
    for (const [data, enable, enableGatesClock, expected] of [
        [0, 0, false, [4]],
        [1, 1, false, [4]],
        [1, 1, true, [3]],
    ] as const) {
        const chip = new M5450Model({ ...IDLE, enableGatesClock })
        const noise = (us: number) => {
            chip.setPin("enable", enable, us)
            chip.strayPulse(us, data)
            chip.setPin("enable", 0, us)
        }
        noise(0)
        assert.ok(chip.betweenFrames())
        const us = send(chip, "10")
        noise(us)
        send(chip, frameWith(3).slice(2), us)
        assert.deepEqual(outputsOn(chip), expected)
        assertClean(chip)
    }
})

test("a stray pulse can be a frame's last clock", () => {
    const chip = new M5450Model(IDLE)
    chip.strayPulse(send(chip, frameWith(2).slice(0, 35)))
    assert.deepEqual([outputsOn(chip), chip.betweenFrames()], [[2, 35], true])
    assert.throws(() => chip.strayPulse(100, 2), RangeError)
})

test("first levels break no rule, in any order", () => {
    for (const order of ["data enable clock", "clock data enable"])
        for (const level of [0, 1]) {
            const chip = new M5450Model()
            for (const pin of order.split(" ")) chip.setPin(pin, level, 0)
            assertClean(chip)
        }
})

test("data may change at any time while the chip is deselected", () => {
    assertClean(
        edges(
            ["enable", 1, 0],
            ["data", 1, 0.9],
            ["clock", 1, 1],
            ["data", 0, 1.1],
        ),
    )
})

test("all violations are counted, and the first 20 kept", () => {
    const chip = edges()
    for (let i = 0; i < 30; i++) {
        chip.setPin("clock", 1, i * 10)
        chip.setPin("clock", 0, i * 10 + 0.5)
    }
    assert.deepEqual([chip.violationCount, chip.violations.length], [30, 20])
    assert.deepEqual(chip.violations[0], {
        rule: "clock-high",
        timeUs: 0.5,
        detail: "500 ns, needs 950 ns",
    })
})

test("wrong arguments throw", () => {
    assert.throws(() => new M5450Model().setPin("clk", 0, 0), /no pin "clk"/)
    assert.throws(() => new M5450Model().output(36), /bit must be 1 to 35/)
    assert.throws(() => new M5450Model({ midFrameBits: 36 }), /midFrameBits/)
    assert.throws(
        () => new LTM8522Model().spareOutput(3),
        /pin must be 4 to 13/,
    )
    assert.throws(
        () => new M5481Model().driverOutput(1.5),
        /output must be 1 to 14/,
    )
})

testRules("m5450.ts", {
    "data-setup": () => edges(["data", 1, 0], ["clock", 1, 0.29]),
    "data-hold": () => edges(["clock", 1, 0], ["data", 1, 0.29]),
    "enable-setup": () =>
        edges(["enable", 1, -9], ["enable", 0, 0], ["clock", 1, 0.29]),
    "enable-hold": () => edges(["clock", 1, 0], ["enable", 1, 0.29]),
    "clock-high": () => edges(["clock", 1, 0], ["clock", 0, 0.94]),
    "clock-low": () =>
        edges(["clock", 1, -9], ["clock", 0, 0], ["clock", 1, 0.94]),
    "clock-rate": () =>
        edges(["clock", 1, 0], ["clock", 0, 0.95], ["clock", 1, 1.99]),
})
