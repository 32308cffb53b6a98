// Drives the peripherals through their registers, on a Pico whose program only sleeps.
import assert from "node:assert/strict"
import { test } from "node:test"
import { connect } from "../../tools/targets/emulator/circuit"
import { Pico } from "../../tools/targets/emulator/pico"
import { readyDisplays } from "../../tools/targets/emulator/ready-wiring"
import { EmulatedBoard } from "../../tools/targets/emulator/board"
import { Soak } from "../../tools/targets/emulator/soak"
import { Rig } from "../../tools/rig/rig"

const WAIT_FOR_INTERRUPT = Buffer.from([0x30, 0xbf])
const [SPI0, SPI1, UART0, SSI] = [
    0x4003c000, 0x40040000, 0x40034000, 0x18000000,
]
const [RESETS, DMA, CHIP_SELECT] = [0x4000c000, 0x50000000, 0x4001800c]
const [GPIO_OUT_SET, GPIO_OUT_CLEAR, GPIO_ENABLE_SET] = [
    0xd0000014, 0xd0000018, 0xd0000024,
]
const [FUNCTION_SPI, FUNCTION_SIO] = [1, 5]

function sleepingPico(): Pico {
    return new Pico({
        flash: WAIT_FOR_INTERRUPT,
        bootrom: new Uint32Array(),
        usbHost: false,
    })
}

function setFunction({ mcu }: Pico, gpio: number, select: number): void {
    mcu.writeUint32(0x40014004 + 8 * gpio, select)
}

function drive(pico: Pico, gpio: number, level: number): void {
    pico.mcu.writeUint32(level ? GPIO_OUT_SET : GPIO_OUT_CLEAR, 1 << gpio)
    pico.mcu.writeUint32(GPIO_ENABLE_SET, 1 << gpio)
    setFunction(pico, gpio, FUNCTION_SIO)
    pico.run(10)
}

/** Eight bits of 2 µs each. Returns the changes of every pin from now on. */
function startSpi(
    pico: Pico,
    base: number,
    gpio: number,
    mode: 0 | 1,
): string[] {
    const changes: string[] = []
    pico.on("pin", (pin, level) =>
        changes.push(`${pico.micros} GP${pin} ${level}`),
    )
    pico.mcu.writeUint32(base + 0x10, 250)
    pico.mcu.writeUint32(base, (mode << 7) | 7)
    setFunction(pico, gpio, FUNCTION_SPI)
    return changes
}

function send(pico: Pico, base: number, bytes: number[]): void {
    for (const byte of bytes) pico.mcu.writeUint32(base + 8, byte)
}

test("MOSI carries the bits back to back in mode 1, and rests low", () => {
    const pico = sleepingPico()
    const changes = startSpi(pico, SPI0, 19, 1)
    send(pico, SPI0, [0x31, 0xff])
    pico.run(100)
    assert.deepEqual(changes, [
        "0 GP19 low",
        "4 GP19 high",
        "8 GP19 low",
        "14 GP19 high",
        "32 GP19 low",
    ])
})

test("mode 0 pauses between bytes", () => {
    const pico = sleepingPico()
    const changes = startSpi(pico, SPI1, 11, 0)
    send(pico, SPI1, [0xff, 0xff])
    pico.run(100)
    assert.deepEqual(changes.slice(1), [
        "0 GP11 high",
        "16 GP11 low",
        "19 GP11 high",
        "35 GP11 low",
    ])
})

test("an SPI block holds nine bytes", () => {
    const pico = sleepingPico()
    const changes = startSpi(pico, SPI0, 3, 1)
    send(pico, SPI0, Array(20).fill(0xff))
    pico.run(1000)
    assert.equal(changes.at(-1), `${9 * 16} GP3 low`)
})

test("resetting the block cuts a transfer short", () => {
    const pico = sleepingPico()
    const changes = startSpi(pico, SPI0, 3, 1)
    send(pico, SPI0, [0xff, 0xff])
    pico.run(5)
    pico.mcu.writeUint32(RESETS, 1 << 16)
    pico.run(100)
    assert.deepEqual(changes.slice(1), ["0 GP3 high", "5 GP3 low"])
})

test("every pin given to a block carries its data, until it is taken back", () => {
    const pico = sleepingPico()
    setFunction(pico, 7, FUNCTION_SPI)
    setFunction(pico, 15, FUNCTION_SPI)
    startSpi(pico, SPI0, 3, 1)
    const drives = (): string[] => [3, 7, 15].map(gpio => pico.drives[gpio])
    send(pico, SPI0, [0xff])
    assert.deepEqual(drives(), ["high", "high", "low"])
    drive(pico, 7, 0)
    assert.deepEqual(drives(), ["high", "low", "low"])
})

test("DMA to a UART waits for room in its FIFO", () => {
    const pico = sleepingPico()
    const { mcu } = pico
    // 12,500 baud is 800 µs a byte, and 33 of the 43 bytes fit at once.
    mcu.writeUint32(UART0 + 0x24, 625)
    mcu.writeUint32(UART0 + 0x30, 0x101)
    const enabledForUart0 = 1 | (20 << 15)
    const channel = [0x2000_0000, UART0, 43, enabledForUart0]
    channel.forEach((value, index) => mcu.writeUint32(DMA + 4 * index, value))
    pico.run(10 * 800 - 1)
    assert.equal(mcu.readUint32(DMA + 8), 1)
    pico.run(2)
    assert.equal(mcu.readUint32(DMA + 8), 0)
})

test("flash is programmed, kept through a reset, and erased", () => {
    const pico = sleepingPico()
    const command = (bytes: number[]): void => {
        pico.mcu.writeUint32(CHIP_SELECT, 2 << 8)
        for (const byte of bytes) pico.mcu.writeUint32(SSI + 0x60, byte)
        pico.mcu.writeUint32(CHIP_SELECT, 3 << 8)
    }
    command([0x02, 0x01, 0x00, 0x00, 0x12, 0x34])
    pico.reset()
    pico.run(10)
    assert.equal(pico.mcu.readUint32(0x1001_0000), 0xffff3412)
    command([0x20, 0x01, 0x00, 0x00])
    assert.equal(pico.mcu.readUint32(0x1001_0000), 0xffffffff)
})

test("a reset lets go of the pins, and time runs on", () => {
    const pico = sleepingPico()
    drive(pico, 2, 1)
    pico.reset()
    pico.run(5)
    assert.deepEqual([pico.drives[2], pico.micros], ["pull-down", 15])
})

test("a soak fails on a processor that never wakes", () => {
    const board = new EmulatedBoard({
        flash: WAIT_FOR_INTERRUPT,
        bootrom: new Uint32Array(),
        usbHost: false,
    })
    assert.throws(
        () => new Soak(board, new Map()).runUntil(4),
        /asleep for good/,
    )
})

test("a level shifter that faces the wrong way is a broken rule", () => {
    const [DATA, CE, RD, DIRECTION] = [0, 8, 9, 10]
    const wiring: Record<string, number> = {
        HDSP_CE: CE,
        HDSP_RD: RD,
        HDSP_WR: 11,
        HDSP_DIRECTION: DIRECTION,
    }
    for (let bit = 0; bit < 8; bit++) wiring[`HDSP_D${bit}`] = bit
    for (let bit = 0; bit < 5; bit++) wiring[`HDSP_A${bit}`] = 12 + bit
    const violationsAfter = (...levels: [number, number][]): string => {
        const [pico, rig] = [
            sleepingPico(),
            new Rig("emulated", readyDisplays(wiring).slice(-1)),
        ]
        connect(pico, rig)
        for (const [gpio, level] of levels) drive(pico, gpio, level)
        return rig.violations().join()
    }
    assert.equal(violationsAfter([DIRECTION, 1], [DATA, 1]), "")
    assert.match(
        violationsAfter([DIRECTION, 1], [DATA, 1], [DIRECTION, 0]),
        /board and the level shifter/,
    )
    assert.match(
        violationsAfter([DIRECTION, 1], [CE, 0], [RD, 0]),
        /HDSP and the level shifter/,
    )
})
