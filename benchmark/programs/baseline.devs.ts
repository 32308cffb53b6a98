// The same jobs done the documented way: `pin.write` for every line of every bit or cycle,
// and everything rewritten each time.
import * as ds from "@devicescript/core"
import {
    GPIOMode,
    SevenSegmentDisplayServerSpec,
    sleep,
} from "@devicescript/core"
import { Server, startServer } from "@devicescript/server"
import { spi } from "@devicescript/spi"
import { pins } from "@dsboard/pico_displays"
import { keepAwake } from "../../src/index"
import { startPins, startPlainHdsp } from "./baseline-hdsp.devs"
import { isInverted, LongText, mark, serve, spellOut } from "./harness.devs"

const DIGITS = hex`3f 06 5b 4f 66 6d 7d 07 7f 6f`
const MINUS = 0x40
const POINT = 0x80
/** 3.2 ms, in UART bits. */
const IDLE_BITS = 62

const inverted = isInverted()
const data = pins.M5450_DATA
const clock = pins.M5450_CLOCK
const enable = pins.LTM8522_ENABLE

function layOut(value: number, width: number): Buffer {
    const cells = Buffer.alloc(width)
    const room = value < 0 ? width - 1 : width
    let decimals = room
    let scaled = Infinity
    while (scaled >= Math.pow(10, room)) {
        decimals--
        scaled = Math.round(Math.abs(value) * Math.pow(10, decimals))
    }
    for (; decimals > 0 && scaled % 10 === 0; decimals--) scaled /= 10
    let cell = width - 1
    for (let place = 0; scaled > 0 || place <= decimals; place++) {
        const point = place > 0 && place === decimals ? POINT : 0
        cells[cell--] = DIGITS[scaled % 10] | point
        scaled = Math.floor(scaled / 10)
    }
    if (value < 0) cells[cell] = MINUS
    return cells
}

function sendFrame(cells: Buffer): void {
    const bits = 1 | (cells[0] << 1) | (cells[1] << 9) | (cells[2] << 17)
    enable.write(0)
    for (let bit = 0; bit < 36; bit++) {
        data.write(bit < 25 ? (bits >> bit) & 1 : 0)
        clock.write(1)
        clock.write(0)
    }
    enable.write(1)
}

/** `pin.write` is too slow for a UART, so each of its bits is two SPI bytes. */
async function sendUart(bytes: Buffer): Promise<void> {
    const lead = inverted ? 0 : IDLE_BITS
    const samples = Buffer.alloc(2 * (lead + 11 * bytes.length + IDLE_BITS))
    const one = inverted ? 0x00 : 0xff
    samples.fillAt(0, samples.length, one)
    for (let i = 0; i < bytes.length; i++) {
        let parity = 1
        for (let bit = 0; bit < 8; bit++) parity ^= (bytes[i] >> bit) & 1
        const word = (bytes[i] << 1) | (parity << 9)
        for (let bit = 0; bit < 10; bit++)
            if (((word >> bit) & 1) === 0)
                samples.fillAt(2 * (lead + 11 * i + bit), 2, one ^ 0xff)
    }
    await spi.transfer(samples)
}

async function sendGrids(cells: Buffer): Promise<void> {
    await sendUart(hex`08`.concat(cells))
}

class DigitsServer extends Server {
    constructor() {
        super(ds.SevenSegmentDisplay.spec)
    }

    set_digits(cells: Buffer): void {
        sendFrame(cells)
    }
}

// Without it the runtime oversleeps, which is no fault of a driver.
keepAwake()
startPins([enable, pins.TSM5052_ENABLE, pins.M5481_ENABLE], GPIOMode.OutputHigh)
startPins([data, clock], GPIOMode.OutputLow)
// Ends any frame that the chips were left in.
for (let bit = 0; bit < 35; bit++) {
    clock.write(1)
    clock.write(0)
}
spi.configure({ mosi: pins.TM1652_TX, mode: 1, hz: 307200 })
await sleep(10)
await sendGrids(Buffer.alloc(4))
await sendUart(hex`18 fe`)

startServer(new DigitsServer() as unknown as SevenSegmentDisplayServerSpec, {
    roleName: "ltm8522",
})
serve({
    ltmSegments: async (value: number[]) => {
        const cells = Buffer.from(value)
        mark(GPIOMode.OutputHigh)
        sendFrame(cells)
    },
    ltmNumber: async (value: number) => {
        mark(GPIOMode.OutputHigh)
        sendFrame(layOut(value, 3))
    },
    tmSegments: async (value: number[]) => {
        const cells = Buffer.from(value)
        mark(GPIOMode.OutputHigh)
        await sendGrids(cells)
    },
    tmNumber: async (value: number) => {
        mark(GPIOMode.OutputHigh)
        await sendGrids(layOut(value, 4))
    },
    ltmLongText: async (value: LongText) => {
        const text = spellOut(value)
        mark(GPIOMode.OutputHigh)
        const cells = Buffer.alloc(text.length)
        for (let i = 0; i < text.length; i++)
            cells[i] = DIGITS[text.charCodeAt(i) - 0x30] ?? 0
        sendFrame(cells)
    },
    ...startPlainHdsp([pins.HDSP_CE]),
})
