import { VirtualClock, VirtualPin, VirtualSpi } from "../../../src/virtual"
import { RELEASED } from "../../../src/virtual/chip"
import { titleOf } from "../../rig/picture"
import type { Rig } from "../../rig/rig"
import {
    FIRST_OTHER_LINE,
    type Line,
    type ModuleWiring,
    type Wiring,
} from "../../rig/wiring"
import type { BoardDefinition } from "../../toolchain"

/** Eight bits and an acknowledge at 100 kHz. */
const I2C_BYTE_US = 90
const UART_BYTE_US = 573
const UART_GAP_US = 3300
const MODE_NOTE_BYTES = 2

// The messages of probes/*.devs.ts. Bytes travel as hex.
type Started = {
    started: Wiring & { roleName?: string }
    services?: Partial<
        Record<"SevenSegmentDisplay" | "CharacterScreen" | "DotMatrix", string>
    >
}
type Note =
    | Started
    | { mosi: Line; mode: number; hz: number; restsHigh: boolean }
    | { uart: Line; bytes: string }
// SPI transfers are asked for, so that each has ended before the next is heard of.
type Question =
    | { board: true }
    | { spi: string }
    | { read: Line[] }
    | { i2c: number; bytes: string; readCount: number }

/** The VM's `JSON.stringify` takes each byte of a string for a character. */
function mendText(_: string, value: unknown): unknown {
    return typeof value === "string"
        ? Buffer.from(value, "latin1").toString()
        : value
}

/** As `ask` of probes/host.devs.ts reads it. */
export function encodeAnswer(answer: unknown): Buffer {
    const json = Buffer.from(JSON.stringify(answer ?? null))
    return Buffer.concat([Uint8Array.of(json.length, json.length >> 8), json])
}

function pinsOf(boards: BoardDefinition[]): Record<string, number> {
    const entries = boards.flatMap(({ pins, $pins }) =>
        Object.entries({ ...pins, ...$pins }),
    )
    return Object.fromEntries(
        entries.filter(
            (entry): entry is [string, number] =>
                /^\w/.test(entry[0]) && typeof entry[1] === "number",
        ),
    )
}

/** Plays what a program's probes report onto a rig, in nominal time, and answers their questions. */
export class ProbePort {
    private vmMs = 0
    private readonly clock = new VirtualClock(() => this.vmMs)
    private readonly pins = new Map<Line, VirtualPin>()
    private readonly inputs = new Map<Line, boolean>()
    private spi?: VirtualSpi

    constructor(
        private readonly rig: Rig,
        private readonly boards: BoardDefinition[],
    ) {}

    /** For the rig's "output" event. */
    readonly setInput = (line: Line, isHigh: boolean): void => {
        this.inputs.set(line, isHigh)
    }

    nowUs(): number {
        return this.clock.nowUs()
    }

    passTime(vmMs: number): void {
        this.vmMs = vmMs
        this.rig.advance(this.nowUs())
    }

    /** As a board does when its program stops. */
    releasePins(): void {
        for (const line of this.pins.keys())
            this.rig.drive(line, RELEASED, this.nowUs())
        this.spi = undefined
    }

    note(message: Buffer, vmMs: number): void {
        this.vmMs = vmMs
        if (message.length === MODE_NOTE_BYTES)
            return this.pin(message[0]).setMode(message[1])
        const note: Note = JSON.parse(message.toString(), mendText)
        if ("started" in note) this.add(note)
        else if ("mosi" in note) {
            this.checkSpiPin(note.mosi)
            this.spi ??= new VirtualSpi(this.clock, note)
            this.spi.configure({ ...note, mosi: this.pin(note.mosi) })
        } else {
            const bytes = Buffer.from(note.bytes, "hex")
            this.rig.uarts.send(note.uart, bytes, this.nowUs())
            // The program's own UART may take no time here, but it owes the line this much.
            this.clock.tick(bytes.length * UART_BYTE_US + UART_GAP_US)
        }
    }

    answer(message: Buffer, vmMs: number): Buffer {
        this.vmMs = vmMs
        return encodeAnswer(this.answerTo(JSON.parse(message.toString())))
    }

    private answerTo(question: Question): unknown {
        if ("read" in question)
            return question.read.map(line =>
                Number(this.inputs.get(line) ?? false),
            )
        if ("spi" in question)
            return void this.spi?.write(Buffer.from(question.spi, "hex"))
        if ("board" in question) {
            this.rig.restart()
            return {
                pins: pinsOf(this.boards),
                spiRestsHigh: this.boards.some(({ archId }) =>
                    /^esp32./.test(archId),
                ),
            }
        }
        const { i2c: address, readCount } = question
        const bytes = Buffer.from(question.bytes, "hex")
        const endUs = this.clock.tick(
            (1 + bytes.length + readCount) * I2C_BYTE_US,
        )
        const read = this.rig.uarts.bridges
            .get(address)
            ?.xfer(address, bytes, readCount, endUs)
        return read && [...read]
    }

    private pin(line: Line): VirtualPin {
        const setPin = (_: string, level: number, timeUs: number): void =>
            this.rig.drive(line, level, timeUs)
        const pin =
            this.pins.get(line) ??
            new VirtualPin(this.clock, { setPin }, "line")
        this.pins.set(line, pin)
        return pin
    }

    private checkSpiPin(line: Line): void {
        const isRP2040 = this.boards.some(({ archId }) =>
            archId.startsWith("rp2040"),
        )
        if (isRP2040 && line < FIRST_OTHER_LINE && line % 4 !== 3)
            this.rig.complain(
                `On the board, spiUart fails: GP${line} is no SPI TX pin.`,
            )
    }

    private add({ started, services }: Started): void {
        if (!services) return this.rig.add(started)
        const {
            SevenSegmentDisplay: digits,
            CharacterScreen: text,
            DotMatrix: dots,
        } = services
        const name =
            digits ??
            text ??
            started.roleName ??
            `${started.part}_${this.rig.displays.length}`
        const wiring = {
            ...started,
            name,
            services: { digits, text, dots },
        } as ModuleWiring
        const missing = Object.entries(wiring).find(([, value]) =>
            [value].flat().includes(null),
        )
        if (!missing) return this.rig.add(wiring)
        this.rig.complain(
            `On the board, ${titleOf(wiring)} fails to start: ${missing[0]} is no pin.`,
        )
    }
}
