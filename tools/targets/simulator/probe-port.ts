import { EventEmitter } from "node:events"
import { VirtualClock, VirtualPin, VirtualSpi } from "../../../src/virtual"
import { RELEASED } from "../../../src/virtual/chip"
import { readHardware, type Hardware } from "../../boards/hardware"
import { FIRST_OTHER_NET, type Net } from "../../rig/net"
import type { Rig } from "../../rig/rig"
import type { BridgeWiring, SerialWiring } from "../../rig/wiring"
import type { BoardDefinition, Program } from "../../toolchain"
import { DisplayNotes, type DisplayNote } from "./display-notes"
import { PinCheck } from "./pin-check"

/** Eight bits and an acknowledge at 100 kHz. */
const I2C_BYTE_US = 90
const UART_BYTE_US = 573
const UART_GAP_US = 3300
const MODE_NOTE_BYTES = 2
const JSON_START = "{".charCodeAt(0)
// A `GPIOMode` is a use, and a bit for pulling or driving high.
const USE_MASK = 0x0f
const HIGH = 0x10
const USES = [undefined, "Input", "Output", "Analog"] as const

/** A pin of the board that the program uses itself, for no display. */
export interface OwnPin {
    net: Net
    use: NonNullable<(typeof USES)[number]>
}

interface PortEvents {
    /** The program has created a role. */
    role: [name: string, serviceClass: number, vmMs: number]
    /** This role is part of a display's wiring. */
    displayRole: [name: string]
    started: []
    stopped: []
}

// The messages of probes/*.devs.ts. Bytes travel as hex.
type Note =
    | DisplayNote
    | BridgeWiring
    | SerialWiring
    | { mosi: Net; mode: number; hz: number; restsHigh: boolean }
    | { uart: Net; bytes: string }
    | { role: string; serviceClass: number }
    | { displayRole: string }
    | { displayNet: Net }
    | { gpio: number }
    | { server: string; pin: number }
    | { leds: string; pixels: string }
// SPI transfers are asked for, so that each has ended before the next is heard of.
type Question =
    | { board: true }
    | { read: Net[] }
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

/** Plays what a program's probes report onto a rig, in nominal time, and answers their questions. */
export class ProbePort extends EventEmitter<PortEvents> {
    readonly hardware: Hardware
    readonly pinCheck: PinCheck
    /** The colours of each `startLed`, by its role. */
    readonly leds = new Map<string, Buffer>()
    private readonly boards: BoardDefinition[]
    private readonly displays: DisplayNotes
    private vmMs = 0
    private readonly clock = new VirtualClock(() => this.vmMs)
    private readonly pins = new Map<Net, VirtualPin>()
    private readonly inputs = new Map<Net, number>()
    private readonly displayNets = new Set<Net>()
    /** Of the other nets. */
    private readonly modes = new Map<Net, number>()
    private spi?: VirtualSpi

    constructor(
        private readonly rig: Rig,
        { bytecode, boards }: Program,
    ) {
        super()
        this.boards = boards
        this.hardware = readHardware(bytecode)
        this.pinCheck = new PinCheck(rig, this.hardware, boards)
        this.displays = new DisplayNotes(rig, this.pinCheck)
    }

    /** What a chip or the user puts on a net, from 0 to 1. */
    readonly setInput = (net: Net, level: number | boolean): void => {
        this.inputs.set(net, Number(level))
    }

    /** What the program drives, or else what it reads: with nothing on the net, its own pull. */
    levelOf(net: Net): number {
        const mode = this.modes.get(net) ?? 0
        const own = mode & HIGH ? 1 : 0
        const use = USES[mode & USE_MASK]
        if (use === "Output") return own
        const level = this.inputs.get(net) ?? own
        return use === "Analog" ? level : Math.round(level)
    }

    ownPins(): OwnPin[] {
        return [...this.modes].flatMap(([net, mode]) => {
            const use = USES[mode & USE_MASK]
            return use ? [{ net, use }] : []
        })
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
        // A board lets go of all at once. Here those that were set up first, to guard the others, go last.
        for (const net of [...this.pins.keys()].reverse())
            this.rig.drive(net, RELEASED, this.clock.tick(1))
        this.spi = undefined
        this.emit("stopped")
    }

    note(message: Buffer, vmMs: number): void {
        this.vmMs = vmMs
        if (message.length === MODE_NOTE_BYTES)
            return this.setMode(message[0], message[1])
        const note: Note = JSON.parse(message.toString(), mendText)
        if ("id" in note) this.noteDisplay(note)
        else if ("link" in note) this.addLink(note)
        else if ("role" in note)
            this.emit("role", note.role, note.serviceClass, vmMs)
        else if ("displayRole" in note)
            this.emit("displayRole", note.displayRole)
        else if ("displayNet" in note) this.giveToDisplay(note.displayNet)
        else if ("gpio" in note) this.pinCheck.usedByProgram(note.gpio, false)
        else if ("server" in note)
            this.pinCheck.usedByServer(note.server, note.pin)
        else if ("leds" in note)
            this.leds.set(note.leds, Buffer.from(note.pixels, "hex"))
        else if ("mosi" in note) {
            this.checkSpiPin(note.mosi)
            this.spi ??= new VirtualSpi(this.clock, note)
            this.spi.configure({ ...note, mosi: this.pin(note.mosi) })
        } else {
            const bytes = Buffer.from(note.bytes, "hex")
            this.rig.uarts.send(note.uart, bytes, this.nowUs())
            // The program's own UART may take no time here, but it owes the net this much.
            this.clock.tick(bytes.length * UART_BYTE_US + UART_GAP_US)
        }
    }

    answer(message: Buffer, vmMs: number): Buffer {
        this.vmMs = vmMs
        // A UART's samples are bytes of all ones or all zeros.
        if (message[0] !== JSON_START)
            return encodeAnswer(void this.spi?.write(message))
        return encodeAnswer(this.answerTo(JSON.parse(message.toString())))
    }

    private answerTo(question: Question): unknown {
        if ("read" in question)
            return question.read.map(net => this.levelOf(net))
        if ("board" in question) {
            this.rig.restart()
            this.displays.restart()
            for (const known of [this.modes, this.displayNets, this.leds])
                known.clear()
            this.emit("started")
            return {
                pins: this.pinCheck.numbers(),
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

    private noteDisplay(note: DisplayNote): void {
        if ("ownNet" in note) this.giveToDisplay(note.ownNet)
        this.displays.take(note)
    }

    /** From now on, it is no input or output of the program's. */
    private giveToDisplay(net: Net): void {
        this.displayNets.add(net)
        this.modes.delete(net)
    }

    private setMode(net: Net, mode: number): void {
        this.pin(net).setMode(mode)
        if (this.displayNets.has(net)) return
        this.modes.set(net, mode)
        this.pinCheck.usedByProgram(net, USES[mode & USE_MASK] === "Output")
    }

    private pin(net: Net): VirtualPin {
        const setPin = (_: string, level: number, timeUs: number): void =>
            this.rig.drive(net, level, timeUs)
        const pin =
            this.pins.get(net) ?? new VirtualPin(this.clock, { setPin }, "net")
        this.pins.set(net, pin)
        return pin
    }

    private checkSpiPin(net: Net): void {
        const isRP2040 = this.boards.some(({ archId }) =>
            archId.startsWith("rp2040"),
        )
        if (isRP2040 && net < FIRST_OTHER_NET && net % 4 !== 3)
            this.rig.complain(
                `On the board, spiUart fails: GP${net} is no SPI TX pin.`,
            )
    }

    private addLink(wiring: BridgeWiring | SerialWiring): void {
        if (wiring.link === "serial") this.emit("displayRole", wiring.role)
        this.rig.add(wiring)
    }
}
