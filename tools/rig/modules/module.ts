import { EventEmitter } from "node:events"
import type { ChipModel } from "../../../src/virtual"
import { RELEASED } from "../../../src/virtual/chip"
import type { Matrix, Segments } from "../picture"
import type { Line, ModuleWiring } from "../wiring"

export interface Wire {
    /** Its name in a waveform. */
    signal: string
    line: Line
    /** The level at the chip, given what the controller drives. */
    levelAtChip(driven: number): number
    /** It moves whenever this module is sent something, and for no other module. */
    selects?: boolean
    setPin(level: number, timeUs: number): void
}

/** For a wire whose resistor, in the wiring guide, holds it at `level` while nothing drives it. */
export const restingAt =
    (level: number) =>
    (driven: number): number =>
        driven === RELEASED ? level : driven

export const plain = restingAt(RELEASED)

interface ModuleEvents {
    edge: [wire: Wire, level: number, timeUs: number]
    /** What a chip puts on a line for the controller to read. */
    output: [line: Line, isHigh: boolean]
    /** A fault of the circuit that no chip can see. */
    complaint: [text: string]
}

/** Chip models and their LEDs, wired as a program's options describe. It shares no code with the drivers. */
export abstract class Module<
    W extends ModuleWiring = ModuleWiring,
> extends EventEmitter<ModuleEvents> {
    abstract readonly chips: ChipModel[]
    readonly wires: Wire[] = []
    private readonly levels = new Map<Wire, number>()
    private readonly driven = new Map<Line, number>()
    private nowUs = 0

    constructor(readonly wiring: W) {
        super()
    }

    abstract picture(): Segments | Matrix

    level(wire: Wire): number {
        return this.levels.get(wire) ?? RELEASED
    }

    drivenLevel(line: Line): number {
        return this.driven.get(line) ?? RELEASED
    }

    /** `level` is 0, 1, or -1 for released. */
    drive(line: Line, level: number, timeUs: number): void {
        this.driven.set(line, level)
        for (const wire of this.wires)
            if (wire.line === line) this.update(wire, timeUs)
    }

    advance(timeUs: number): void {
        this.passTime(this.clamped(timeUs))
    }

    protected passTime(timeUs: number): void {
        void timeUs
    }

    protected update(wire: Wire, timeUs: number): void {
        const level = wire.levelAtChip(this.drivenLevel(wire.line))
        if (level === this.level(wire)) return
        this.levels.set(wire, level)
        const atUs = this.clamped(timeUs)
        wire.setPin(level, atUs)
        this.emit("edge", wire, level, atUs)
    }

    /** A UART reports a whole frame as it begins, so its line can be ahead of the clock. */
    private clamped(timeUs: number): number {
        return (this.nowUs = Math.max(this.nowUs, timeUs))
    }
}
