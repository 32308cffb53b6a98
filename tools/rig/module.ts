import { EventEmitter } from "node:events"
import type { ChipModel } from "../../src/virtual"
import { RELEASED } from "../../src/virtual/chip"
import type { Services } from "../bus/writes"
import type { Net } from "./net"
import type { Matrix, Segments, Unread } from "./picture"
import { withText } from "./text"
import { OwnCharacters } from "./text/own-characters"

/** What the wiring of every part has. */
export interface PartWiring {
    /** The name of its descriptor. */
    part: string
    /** The instance name of its first service. */
    name: string
    services: Services
    upsideDown?: boolean
}

export interface Wire {
    /** Its name in a waveform. */
    signal: string
    net: Net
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
    /** What a chip puts on a net for the controller to read. */
    output: [net: Net, isHigh: boolean]
    /** A fault of the circuit that no chip can see. */
    complaint: [text: string]
}

/** Chip models and their LEDs, wired as a program's options describe. It shares no code with the drivers. */
export abstract class Module<
    W extends PartWiring = PartWiring,
> extends EventEmitter<ModuleEvents> {
    abstract readonly chips: ChipModel[]
    readonly wires: Wire[] = []
    readonly lacksDimmer: boolean = false
    readonly ownCharacters = new OwnCharacters()
    nowUs = 0
    private readonly levels = new Map<Wire, number>()
    private readonly driven = new Map<Net, number>()

    constructor(readonly wiring: W) {
        super()
    }

    /** What a user sees of its LEDs. */
    protected abstract face(): Unread<Segments | Matrix>

    picture(): Segments | Matrix {
        return withText(this.face(), this.ownCharacters)
    }

    /** A program starts it, perhaps after a reboot that the chips have outlasted. */
    restart(wiring: PartWiring): void {
        void wiring
    }

    powerCycle(): void {
        for (const chip of this.chips) chip.powerCycle(this.nowUs)
    }

    level(wire: Wire): number {
        return this.levels.get(wire) ?? RELEASED
    }

    drivenLevel(net: Net): number {
        return this.driven.get(net) ?? RELEASED
    }

    /** `level` is 0, 1, or -1 for released. */
    drive(net: Net, level: number, timeUs: number): void {
        this.driven.set(net, level)
        for (const wire of this.wires)
            if (wire.net === net) this.update(wire, timeUs)
    }

    advance(timeUs: number): void {
        this.passTime(this.clamped(timeUs))
    }

    protected passTime(timeUs: number): void {
        void timeUs
    }

    protected update(wire: Wire, timeUs: number): void {
        const level = wire.levelAtChip(this.drivenLevel(wire.net))
        if (level === this.level(wire)) return
        this.levels.set(wire, level)
        const atUs = this.clamped(timeUs)
        wire.setPin(level, atUs)
        this.emit("edge", wire, level, atUs)
    }

    /** A UART reports a whole frame as it begins, so its net can be ahead of the clock. */
    private clamped(timeUs: number): number {
        return (this.nowUs = Math.max(this.nowUs, timeUs))
    }
}
