import assert from "node:assert/strict"
import { test } from "node:test"
import { TM1652Model, type TM1652ModelOptions } from "../../src/virtual"
import { assertClean, brokenRules, testRules } from "./rules"

/** A byte in 8O1, as the levels on the line. */
function levels(byte: number): string {
    const data = [...byte.toString(2).padStart(8, "0")].reverse().join("")
    return `0${data}${data.replaceAll("0", "").length % 2 ? 0 : 1}1`
}

class Line {
    us = 0
    readonly chip: TM1652Model

    constructor(options?: TM1652ModelOptions) {
        this.chip = new TM1652Model(options)
    }

    hold(level: number, us: number): this {
        this.chip.setPin("sda", level, this.us)
        this.chip.advance((this.us += us))
        return this
    }

    bits(bits: string, bitUs = 52): this {
        for (const bit of bits.replaceAll(" ", ""))
            this.hold(Number(bit), bitUs)
        return this
    }

    bytes(bytes: number[], bitUs = 52): this {
        return this.bits(bytes.map(levels).join(""), bitUs)
    }

    idle(us = 3001): this {
        return this.hold(1, us)
    }

    frame(...bytes: number[]): this {
        return this.bytes(bytes).idle()
    }
}

const filled = (digits = 4): Line =>
    new Line({ digits }).frame(0x08, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86)

test("the sheet's example shows a 0", () => {
    const { chip } = new Line({ digits: 1 })
        .bits("0 00010000 0 1  0 11111100 1 1")
        .idle()
        .bits("0 00011000 1 1  0 01111111 0 1")
        .idle()
    assert.deepEqual(
        [chip.lit(), chip.duty, chip.current, chip.frameCount],
        [[0x3f], 15, 8, 2],
    )
    assertClean(chip)
})

test("every byte arrives at every allowed bit width and byte gap", () => {
    for (const bitUs of [47, 52.083, 57])
        for (const gapUs of [0, 13, 500]) {
            const line = new Line()
            for (let byte = 0; byte < 256; byte++) {
                line.bytes([0x08], bitUs)
                    .idle(gapUs)
                    .bytes([byte], bitUs)
                    .idle(gapUs)
                line.bytes([255 - byte], bitUs).idle()
                assert.deepEqual(line.chip.ram().slice(0, 2), [
                    byte,
                    255 - byte,
                ])
            }
            assertClean(line.chip)
        }
})

test("each address selects its grid", () => {
    const line = new Line()
    for (const address of [0xa8, 0x28, 0xc8, 0x48, 0x88, 0x08])
        line.frame(address, address)
    assert.deepEqual(line.chip.ram(), [0x08, 0x88, 0x48, 0xc8, 0x28, 0xa8])
})

test("duty and current are bit-reversed", () => {
    const line = filled()
    const duties = Buffer.from("008040c020a060e0109050d030b070f0", "hex")
    duties.forEach((byte, duty) =>
        assert.equal(line.frame(0x18, byte).chip.duty, duty),
    )
    const currents = Buffer.from("0008040c020a060e", "hex")
    currents.forEach((byte, i) =>
        assert.equal(line.frame(0x18, byte).chip.current, i + 1),
    )
})

test("what shines depends on the duty and the grid mode", () => {
    const line = filled(6)
    assert.deepEqual(line.chip.lit(), [0, 0, 0, 0, 0, 0])
    assert.deepEqual(
        line.frame(0x18, 0x8e).chip.lit(),
        [0x81, 0x82, 0x83, 0x84, 0x85, 0],
    )
    assert.deepEqual(line.frame(0x18, 0x8f).chip.lit(), [1, 2, 3, 4, 5, 6])
    assert.deepEqual(line.frame(0x18, 0x0f).chip.lit(), [0, 0, 0, 0, 0, 0])
})

test("a frame takes effect 3 ms after its last stop bit, whenever that is noticed", () => {
    const line = new Line().bytes([0x08, 0xff]).idle(3000)
    assert.equal(line.chip.frameCount, 0)
    line.idle(1e6)
    assert.deepEqual(
        [line.chip.frameCount, line.chip.lastLatchUs],
        [1, 22 * 52 + 3000],
    )
})

test("the shortest idle time counts from a frame's last stop bit, or from the end of a stray pulse", () => {
    const line = new Line().bytes([0x08, 0xff]).idle(3500).frame(0x08, 1)
    assert.equal(line.chip.shortestIdleUs, 3500)
    line.idle(1000).hold(0, 700).idle(3200).frame(0x08, 2)
    assert.equal(line.chip.shortestIdleUs, 3200)
})

test("a lone low pulse of any length is harmless", () => {
    const line = new Line()
    for (const us of [0.1, 52, 208, 840, 5e6])
        line.hold(0, us).idle().frame(0x08, 1)
    assert.deepEqual([line.chip.strayPulses, line.chip.frameCount], [5, 5])
    assertClean(line.chip)
})

test("a pulse that runs into a frame spoils that frame only", () => {
    for (const lowUs of [10, 55, 208, 840, 1e6])
        for (const highUs of [20, 52, 400, 1000, 3000]) {
            const line = filled().hold(0, lowUs).idle(highUs).frame(0x08, 1)
            assert.deepEqual(
                [line.chip.ram()[0], line.chip.violationCount],
                [0x81, 1],
            )
            assert.equal(line.frame(0x08, 2).chip.ram()[0], 2)
        }
})

test("a line that falls too soon after a frame spoils it", () => {
    for (const idleUs of [0, 400, 2999]) {
        const { chip } = filled().bytes([0x08, 1]).idle(idleUs).hold(0, 1e6)
        assert.deepEqual([chip.ram()[0], chip.violationCount], [0x81, 1])
    }
})

test("data past grid 6 is dropped, and the rest kept", () => {
    assert.deepEqual(
        filled().frame(0x28, 1, 2, 3).chip.ram(),
        [0x81, 0x82, 0x83, 0x84, 1, 2],
    )
})

test("SPI samples are decoded, plain or inverted, whole bytes to a bit or not", () => {
    for (const [perBit, hz] of [
        [16, 306_372],
        [5, 96_000],
    ])
        for (const inverted of [false, true]) {
            const line = levels(0x88) + levels(0xa5) + "1".repeat(66)
            const samples = [...line].map(bit => bit.repeat(perBit)).join("")
            const bytes = (samples.match(/.{8}/g) ?? []).map(
                bits => parseInt(bits, 2) ^ (inverted ? 0xff : 0),
            )
            const chip = new TM1652Model()
            const endUs = chip.feedSamples(
                Buffer.from(bytes),
                hz,
                inverted,
                100,
            )
            assert.equal(
                Math.round(endUs),
                Math.round(100 + (samples.length * 1e6) / hz),
            )
            assert.equal(chip.ram()[1], 0xa5)
            assertClean(chip)
        }
})

test("a power cycle darkens the chip and makes its RAM garbage again", () => {
    const line = filled().frame(0x18, 0xff).bytes([0x08, 1])
    const before = line.chip.ram()
    line.chip.powerCycle(line.us)
    assert.deepEqual(
        [line.idle().chip.lit(), line.chip.frameCount],
        [[0, 0, 0, 0], 2],
    )
    assert.notDeepEqual(line.chip.ram(), before)
    assertClean(line.frame(0x18, 0x0e).chip)
    assert.deepEqual(brokenRules(line.frame(0x18, 0xfe).chip), [
        "unwritten-ram",
    ])
})

test("without power it is dark, deaf and blameless", () => {
    const line = filled().frame(0x18, 0xfe)
    const { chip } = line
    chip.powerOff(line.us)
    line.frame(0x08, 1, 2, 3, 4).frame(0x18, 0xfe).frame(0x55)
    line.bytes([0x08, 1], 40).idle().hold(0, 10).idle()
    chip.strayPulse(line.us)
    assert.deepEqual(
        [chip.lit(), chip.frameCount, chip.strayPulses],
        [[0, 0, 0, 0], 2, 0],
    )
    chip.powerOn(line.us)
    line.frame(0x08, 5, 6, 7, 8).frame(0x18, 0xfe)
    assert.deepEqual(chip.lit(), [5, 6, 7, 8])
    assertClean(chip)
})

test("an update cut at any bit breaks no rule, and the next one arrives", () => {
    const idle = "1".repeat(60)
    const update =
        [0x08, 0x18, 0x08, 3, 4].map(levels).join("") +
        idle +
        [0x18, 0xfe].map(levels).join("") +
        idle
    for (const event of [
        "powerOff",
        "powerOn",
        "powerCycle",
        "strayPulse",
    ] as const)
        for (let at = 1; at < update.length; at++) {
            const line = new Line()
            const { chip } = line
            if (event === "powerOn") chip.powerOff(0)
            line.bits(update.slice(0, at))
            chip[event](line.us)
            line.bits(update.slice(at)).idle()
            chip.powerOn(line.us)
            if (at < 55 && event !== "strayPulse")
                assert.notDeepEqual(chip.ram().slice(2, 4), [3, 4])
            line.frame(0x08, 5, 6, 7, 8).frame(0x18, 0xfe)
            assert.deepEqual(chip.lit(), [5, 6, 7, 8], `${event} at ${at}`)
            assertClean(chip)
        }
})

test("a control frame long after the lost data lights garbage", () => {
    const line = filled()
    line.chip.powerCycle(line.us)
    line.idle(50_000).frame(0x18, 0xfe)
    assert.deepEqual(brokenRules(line.chip), ["unwritten-ram"])
})

test("a stray pulse costs a frame within 3 ms of it, and no other", () => {
    for (const [beforeUs, afterUs, ram, strayPulses] of [
        [3001, 3001, [1, 2], 1],
        [2900, 3001, [0x81, 2], 0],
        [3001, 2900, [1, 0x82], 1],
    ] as const) {
        const line = filled().bytes([0x08, 1]).idle(beforeUs)
        const { chip } = line
        chip.strayPulse(line.us)
        line.idle(afterUs).frame(0x88, 2)
        assert.deepEqual(
            [chip.ram().slice(0, 2), chip.strayPulses],
            [ram, strayPulses],
        )
        assertClean(chip)
    }
})

testRules("tm1652-receiver.ts", {
    "bit-width: 46 µs": () => new Line().bytes([0x08, 0x55], 46).idle().chip,
    "bit-width: 58 µs": () => new Line().bytes([0x08, 0x55], 58).idle().chip,
    "bit-width: one long bit": () =>
        new Line().bytes([0x08]).bits("0", 60).bits("10101010 1 1").idle().chip,
    "bit-width: a short stop bit": () =>
        new Line().bits("0 00010000 0").idle(40).frame(1).chip,
    "bit-width: a glitch": () =>
        new Line().bytes([0x08, 1]).hold(0, 2).idle().chip,
    "parity: even": () => new Line().bits("0 00010000 1 1").frame(1).chip,
    "parity: in the last byte": () =>
        new Line().bytes([0x08]).bits("0 10000000 1 1").idle().chip,
    "stop-bit: low": () => new Line().bits("0 00010000 0 0 1").idle().chip,
    "stop-bit: 8N1": () =>
        new Line().bits("0 00011000 1  0 01111111 1").idle().chip,
    "byte-gap": () => new Line().bytes([0x08]).idle(501).frame(1).chip,
    "frame-gap": () =>
        filled().bytes([0x08, 1]).idle(3000).frame(0x18, 0xfe).chip,
    "stray-pulse: before a frame": () =>
        new Line().hold(0, 840).idle(2999).frame(0x08, 1).chip,
    "stray-pulse: two of them": () =>
        new Line().hold(0, 55).idle(1000).hold(0, 55).idle().chip,
    "command: a seventh grid": () => new Line().frame(0x68, 1).chip,
    "command: control with address bits": () => new Line().frame(0x98, 0).chip,
    "command: wrong fixed bits": () => new Line().frame(0x0a, 0).chip,
    "frame-length: no data": () => new Line().frame(0x08).chip,
    "frame-length: long control": () => filled().frame(0x18, 0xfe, 0).chip,
    "frame-length: seven grids": () =>
        new Line().frame(0x08, 1, 2, 3, 4, 5, 6, 7).chip,
    "unwritten-ram": () =>
        new Line().frame(0x08, 1, 2, 3).frame(0x18, 0xfe).chip,
})
