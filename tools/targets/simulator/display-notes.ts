import type { Services } from "../../bus/writes"
import type { Module } from "../../rig/module"
import type { Net } from "../../rig/net"
import { titleOf } from "../../rig/parts"
import { OwnChipModule } from "../../rig/parts/own-chip"
import type { Rig } from "../../rig/rig"
import { SegmentModule, turningOf } from "../../rig/segment-module"
import type { Turning } from "../../rig/turning"
import type { ModuleWiring } from "../../rig/wiring"
import type { PinCheck } from "./pin-check"

/** The services of `serveControls`, by what they add to the display's name. */
const CONTROLS: Record<string, keyof Services> = {
    _blink: "blink",
    _notice: "notice",
    _selftest: "selfTest",
}

interface Started {
    started:
        | (ModuleWiring & { roleName?: string })
        | { part: "joined"; joins: (number | null)[] }
    services: Partial<
        Record<"SevenSegmentDisplay" | "CharacterScreen" | "DotMatrix", string>
    >
}

type OwnChipNote =
    { ownNet: Net } | { sent: string; colon: boolean; brightness: number }

/** The messages of probes/displays.devs.ts and own-chip.devs.ts. `id` counts the displays and joined lines of one run. */
export type DisplayNote = { id: number } & (
    | Started
    | OwnChipNote
    | { served: string }
    | { turned: boolean }
    | { turnRefused: true }
    | { defined: string; shape: number | string }
)

interface Known {
    /** Undefined for a joined line that is not served. */
    name?: string
    /** The names of its parts' displays, from the left. */
    members: string[]
}

const bytesOf = (hex: string): number[] => [...Buffer.from(hex, "hex")]

/** Plays onto a rig what the probes say of a program's displays. */
export class DisplayNotes {
    private readonly known = new Map<number, Known>()
    /** An own chip is sent its first frame before it has started. */
    private early: DisplayNote[] = []

    constructor(
        private readonly rig: Rig,
        private readonly pinCheck: PinCheck,
    ) {}

    restart(): void {
        this.known.clear()
        this.early = []
    }

    take(note: DisplayNote): void {
        const { id } = note
        if ("started" in note) {
            this.add(id, note)
            for (const held of this.early.splice(0)) this.take(held)
        } else if ("served" in note) this.addService(id, note.served)
        else if ("defined" in note) this.define(id, note.defined, note.shape)
        else if ("turned" in note) this.turningOf(id)?.begin(note.turned)
        else if ("turnRefused" in note) this.turningOf(id)?.cancel()
        else {
            const [module] = this.modulesOf(id)
            if (module instanceof OwnChipModule) this.tellOwnChip(module, note)
            else this.early.push(note)
        }
    }

    /** Rows of dots travel as hex. */
    private define(
        id: number,
        character: string,
        shape: number | string,
    ): void {
        const cell = typeof shape === "number" ? shape : bytesOf(shape)
        for (const { ownCharacters } of this.modulesOf(id))
            ownCharacters.define(character, cell)
    }

    private turningOf(id: number): Turning | undefined {
        const modules = this.modulesOf(id).filter(
            module => module instanceof SegmentModule,
        )
        return modules.length ? turningOf(modules) : undefined
    }

    private tellOwnChip(module: OwnChipModule, note: OwnChipNote): void {
        if ("sent" in note) {
            const { sent, colon, brightness } = note
            module.frame = { segments: bytesOf(sent), colon, brightness }
        } else {
            const { pinCheck } = this
            pinCheck.usedByProgram(note.ownNet, true)
            module.addWire(note.ownNet, pinCheck.nameOf(note.ownNet))
        }
    }

    private modulesOf(id: number): Module[] {
        const members = this.known.get(id)?.members ?? []
        return members.flatMap(name => this.rig.display(name).modules)
    }

    private add(id: number, { started, services: served }: Started): void {
        const {
            SevenSegmentDisplay: digits,
            CharacterScreen: text,
            DotMatrix: dots,
        } = served
        const services = { digits, text, dots }
        if (started.part === "joined") {
            // Displays on other devices can be joined too, but have no models here.
            const members = started.joins.flatMap(
                member => this.known.get(member ?? NaN)?.members ?? [],
            )
            const name = members.length ? digits : undefined
            this.known.set(id, { name, members })
            if (name) this.rig.add({ part: "joined", name, services, members })
            return
        }
        const name =
            digits ??
            text ??
            started.roleName ??
            `${started.part}_${this.rig.displays.length}`
        const wiring = { ...started, name, services }
        const missing = Object.entries(wiring).find(([, value]) =>
            [value].flat().some(net => net === null),
        )
        if (missing)
            return this.rig.complain(
                `On the board, ${titleOf(wiring)} fails to start: ${missing[0]} is no pin.`,
            )
        this.known.set(id, { name, members: [name] })
        this.pinCheck.usedByDisplay(wiring)
        this.rig.add(wiring)
    }

    private addService(id: number, service: string): void {
        const name = this.known.get(id)?.name
        const control = CONTROLS[service.slice(service.lastIndexOf("_"))]
        if (name && control) this.rig.display(name).services[control] = service
    }
}
