// Counts on eight digits behind a MAX7219, a chip that the library has no driver for.
// npx led-displays start examples/max7219.ts
import { GPIOMode, sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import {
    keepAwake,
    SegmentFrame,
    startSegmentDisplay,
} from "devicescript-led-displays"

const [din, clk, load] = [pins.GP2, pins.GP3, pins.GP4]
const LOW = GPIOMode.OutputLow
const HIGH = GPIOMode.OutputHigh

const DIGITS = 8
const DECODE_MODE = 0x09
const INTENSITY = 0x0a
const SCAN_LIMIT = 0x0b
const RUNNING = 0x0c
const DISPLAY_TEST = 0x0f

/** Sixteen bits, the highest first. The chip takes them when LOAD rises. */
function write(register: number, value: number): void {
    const word = (register << 8) | value
    load.setMode(LOW)
    for (let bit = 15; bit >= 0; bit--) {
        clk.setMode(LOW)
        din.setMode((word >> bit) & 1 ? HIGH : LOW)
        clk.setMode(HIGH)
    }
    load.setMode(HIGH)
}

/** The library has segment A in bit 0, and the chip in bit 6. Both have the point in bit 7. */
function toChipOrder(segments: number): number {
    let byte = segments & 0x80
    for (let i = 0; i < 7; i++) byte |= ((segments >> i) & 1) << (6 - i)
    return byte
}

async function send({
    segments,
    brightness,
    everything,
}: SegmentFrame): Promise<void> {
    // The usual module has the chip's first digit on the right.
    for (let i = 0; i < DIGITS; i++) write(DIGITS - i, toChipOrder(segments[i]))
    write(INTENSITY, Math.round(brightness * 15))
    if (!everything) return
    write(DECODE_MODE, 0)
    write(SCAN_LIMIT, DIGITS - 1)
    write(DISPLAY_TEST, 0)
    write(RUNNING, 1)
}

keepAwake()
load.setMode(HIGH)
const counter = await startSegmentDisplay({
    digits: DIGITS,
    send,
    roleName: "counter",
})

for (let count = 0; ; count++) {
    await counter.showNumber(count)
    await sleep(500)
}
