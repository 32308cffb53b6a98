// The HDSP's jobs done the documented way. It has no heat guard, and folds no Unicode.
import { GPIOMode, OutputPin, sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico_displays"
import { hdspPins } from "./displays.devs"
import { Job, LongText, mark, spellOut } from "./harness.devs"

const SLOT_ADDRESS = 0x00
const SLOT_ROWS = 0x08
const CONTROL_WORD = 0x10
const CHARACTER_RAM = 0x18
const SLOT = 0x80
const DEGREE = hex`0c 12 12 0c 00 00 00`

const dataBus = hdspPins().data as OutputPin[]
const addressBus = hdspPins().address as OutputPin[]
const flash = pins.HDSP_FL

function writeCycle(ce: OutputPin, address: number, byte: number): void {
    for (let i = 0; i < 5; i++) addressBus[i].write((address >> i) & 1)
    for (let i = 0; i < 8; i++) dataBus[i].write((byte >> i) & 1)
    flash.write(1)
    ce.write(0)
    ce.write(1)
}

function load(ce: OutputPin, slot: number, rows: Buffer): void {
    writeCycle(ce, SLOT_ADDRESS, slot)
    for (let row = 0; row < 7; row++) writeCycle(ce, SLOT_ROWS + row, rows[row])
}

/** The degree sign stays in the last slot, and stands for all that is not ASCII. */
function encode(text: string): Buffer {
    const codes = Buffer.alloc(text.length)
    for (let i = 0; i < text.length; i++)
        codes[i] = Math.min(text.charCodeAt(i), SLOT | 15)
    return codes
}

function showDots(ce: OutputPin, columns: number[]): void {
    for (let cell = 0; cell < 8; cell++) {
        const rows = Buffer.alloc(7)
        for (let row = 0; row < 7; row++)
            for (let column = 0; column < 5; column++)
                if ((columns[cell * 5 + column] >> row) & 1)
                    rows[row] |= 0x10 >> column
        load(ce, cell, rows)
        writeCycle(ce, CHARACTER_RAM + cell, SLOT | cell)
    }
}

export function startPins(list: OutputPin[], mode: GPIOMode): void {
    for (const pin of list) pin.setMode(mode)
}

export function startPlainHdsp(enables: OutputPin[]): Record<string, Job> {
    startPins(enables, GPIOMode.OutputHigh)
    startPins([flash, pins.HDSP_RST], GPIOMode.OutputHigh)
    startPins(dataBus, GPIOMode.OutputLow)
    startPins(addressBus, GPIOMode.OutputLow)
    for (const ce of enables) {
        // 53%, which any picture bears.
        writeCycle(ce, CONTROL_WORD, 2)
        load(ce, 15, DEGREE)
    }
    let scrolled: Buffer

    function show(codes: Buffer, from: number): void {
        for (let i = 0; i < enables.length * 8; i++)
            writeCycle(
                enables[i >> 3],
                CHARACTER_RAM + (i & 7),
                codes[from + i] ?? 0x20,
            )
    }

    async function scroll(codes: Buffer): Promise<void> {
        for (let from = 1; ; from++) {
            await sleep(0)
            await sleep(10)
            if (codes !== scrolled) return
            show(codes, from)
        }
    }

    return {
        hdspText: async (text: string) => {
            scrolled = undefined
            mark(GPIOMode.OutputHigh)
            show(encode(text), 0)
        },
        hdspNumber: async (value: number) => {
            mark(GPIOMode.OutputHigh)
            const tenths = Math.round(value * 10)
            const text = `${Math.floor(tenths / 10)}.${tenths % 10}°C`
            show(encode(text), text.length - 8)
        },
        hdspDots: async (columns: number[]) => {
            mark(GPIOMode.OutputHigh)
            showDots(enables[0], columns)
        },
        hdspScroll: async (text: string) => {
            mark(GPIOMode.OutputHigh)
            scrolled = encode(text)
            show(scrolled, 0)
            scroll.start(scrolled)
        },
        hdspLongText: async (value: LongText) => {
            const text = spellOut(value)
            mark(GPIOMode.OutputHigh)
            show(encode(text), 0)
        },
    }
}
