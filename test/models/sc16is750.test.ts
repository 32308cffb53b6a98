import assert from "node:assert/strict"
import { test } from "node:test"
import {
    SC16IS750Model,
    TM1652Model,
    VirtualClock,
    VirtualI2C,
    type SC16IS750ModelOptions,
} from "../../src/virtual"
import { assertClean, brokenRules, testRules } from "./rules"

const [THR, DLL, DLH, FCR, LCR, LSR, SPR, TXLVL, IO_CONTROL] = [
    0, 0, 1, 2, 3, 5, 7, 8, 0xe,
]
const BYTE_US = (11 * 1e6) / 19200

class Host {
    us = 0
    channel = 0
    readonly bridge: SC16IS750Model
    readonly display = new TM1652Model()

    constructor(options?: SC16IS750ModelOptions) {
        this.bridge = new SC16IS750Model(options)
        this.bridge.attach(this.display)
    }

    xfer(register: number, bytes: number[], readCount = 0): Buffer | undefined {
        const write = Buffer.from([
            (register << 3) | (this.channel << 1),
            ...bytes,
        ])
        return this.bridge.xfer(this.bridge.address, write, readCount, this.us)
    }

    write(register: number, ...bytes: number[]): this {
        this.xfer(register, bytes)
        return this
    }

    read(register: number): number | undefined {
        return this.xfer(register, [], 1)?.[0]
    }

    wait(us: number): this {
        this.bridge.advance((this.us += us))
        return this
    }

    setUp({ divisor = 48, lcr = 0x0b, fcr = 0x07 } = {}): this {
        return this.write(LCR, 0x80)
            .write(DLL, divisor)
            .write(DLH, 0)
            .write(LCR, lcr)
            .write(FCR, fcr)
    }

    send(...bytes: number[]): this {
        return this.write(THR, ...bytes).wait(20_000)
    }
}

test("a full set-up reaches the display, whatever was left over", () => {
    for (let seed = 0; seed < 20; seed++)
        for (const [crystalHz, divisor] of [
            [14_745_600, 48],
            [1_843_200, 6],
        ]) {
            const { bridge, display } = new Host({ seed, crystalHz })
                .setUp({ divisor })
                .send(0x08, 1, 2, 3, 4, 5, 0xff)
            assert.deepEqual(display.ram(), [1, 2, 3, 4, 5, 0xff])
            assert.equal(
                Math.round(display.lastLatchUs),
                Math.round(7 * BYTE_US + 3000),
            )
            assertClean(bridge)
            assertClean(display)
        }
})

test("leftovers include an open divisor latch and either FIFO state", () => {
    const hosts = Array.from({ length: 20 }, (_, seed) => new Host({ seed }))
    assert.equal(
        new Set(hosts.map(host => Number(host.read(LCR)) >> 7)).size,
        2,
    )
    assert.deepEqual(
        new Set(hosts.map(host => host.read(FCR))),
        new Set([0x01, 0xc1]),
    )
})

test("a wrong baud rate or framing shows on the line", () => {
    const faults = [
        { divisor: 54 },
        { lcr: 0x1b },
        { lcr: 0x2b },
        { lcr: 0x03 },
    ].map(settings =>
        brokenRules(new Host().setUp(settings).send(0x08, 1).display),
    )
    assert.deepEqual(faults, [
        ["bit-width"],
        ["parity"],
        ["parity"],
        ["stop-bit"],
    ])
})

test("with LCR bit 7 set, address 0 is the divisor and nothing is sent", () => {
    const host = new Host().setUp({ lcr: 0x8b }).send(0x08, 0x11)
    assert.deepEqual([host.read(DLL), host.display.frameCount], [0x11, 0])
})

test("TXLVL and LSR follow the bytes out", () => {
    const host = new Host().setUp()
    const status = (): unknown => [host.read(TXLVL), host.read(LSR)]
    assert.deepEqual(status(), [64, 0x60])
    host.write(THR, 0x08, 1, 2)
    assert.deepEqual(status(), [62, 0])
    host.wait(2 * BYTE_US)
    assert.deepEqual(status(), [64, 0x20])
    host.wait(BYTE_US - 1)
    assert.deepEqual(status(), [64, 0x20])
    host.wait(1)
    assert.deepEqual(status(), [64, 0x60])
})

test("a soft reset is answered with a NACK, and turns the FIFOs off", () => {
    const host = new Host().setUp().write(SPR, 0x5a)
    assert.equal(host.xfer(IO_CONTROL, [0x08]), undefined)
    assert.deepEqual(
        [host.read(LCR), host.read(FCR), host.read(SPR)],
        [0x1d, 0x01, 0x5a],
    )
})

test("only a present bridge answers, at its own address", () => {
    const host = new Host({ address: 0x4d })
    assert.equal(host.write(SPR, 7).read(SPR), 7)
    assert.equal(
        host.bridge.xfer(0x48, Buffer.from([SPR << 3]), 1, 0),
        undefined,
    )
    host.bridge.present = false
    assert.equal(host.read(SPR), undefined)
})

test("the two channels of an SC16IS752 are separate", () => {
    const host = new Host({ channels: 2 }).setUp({ divisor: 1 })
    const second = new TM1652Model()
    host.bridge.attach(second, 1)
    host.channel = 1
    host.setUp().send(0x08, 9)
    assert.deepEqual([second.ram()[0], host.display.frameCount], [9, 0])
})

test("without power it answers with a NACK, and it comes back without its set-up", () => {
    const host = new Host().setUp()
    host.bridge.powerOff(0)
    assert.equal(host.setUp().write(THR, 0x08, 1).read(SPR), undefined)
    host.wait(9000).bridge.powerOn(host.us)
    assert.deepEqual(
        [host.read(LCR), host.read(SPR), host.write(LCR, 0x80).read(DLL)],
        [0x1d, 0xff, 0],
    )
    assert.equal(host.display.frameCount, 0)
    assertClean(host.bridge)
})

test("a power cut loses the frame that is leaving, and blames nobody", () => {
    const host = new Host().setUp().write(THR, 0x08, 1, 2, 3).wait(BYTE_US)
    host.bridge.powerCycle(host.us)
    assert.equal(host.read(LSR), 0x60)
    assert.equal(host.setUp().wait(9000).display.frameCount, 0)
    host.write(THR, 0x08, 7).wait(9000)
    assert.equal(host.display.ram()[0], 7)
    assertClean(host.bridge)
    assertClean(host.display)
})

test("an I²C transfer during which the power returns gets a NACK", async () => {
    const { bridge } = new Host().setUp()
    const clock = new VirtualClock(
        () => 0,
        async () => bridge.powerCycle(clock.nowUs()),
    )
    await assert.rejects(new VirtualI2C(bridge, clock).writeReg(0x48, THR, 8), {
        name: "I2CError",
    })
    assertClean(bridge)
})

testRules("sc16is750.ts", {
    "overrun: FIFOs off": () =>
        new Host().setUp({ fcr: 0 }).send(0x08, 1, 2).bridge,
    "overrun: FIFO full": () =>
        new Host().setUp().send(...Array(66).fill(0)).bridge,
    "no-divisor": () => {
        const host = new Host().setUp()
        host.bridge.powerCycle(0)
        return host.send(0x08).bridge
    },
    "changed-while-sending: LCR": () =>
        new Host().setUp().write(THR, 0x08).write(LCR, 0x80).bridge,
    "changed-while-sending: FIFO reset": () =>
        new Host().setUp().write(THR, 0x08, 1).write(FCR, 0x07).bridge,
    "no-channel": () =>
        Object.assign(new Host(), { channel: 1 }).write(SPR, 1).bridge,
})
