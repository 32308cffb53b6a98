import type { Services } from "../../bus/writes"
import type { Module } from "../../rig/module"
import { titleOf } from "../../rig/parts"
import type { Rig } from "../../rig/rig"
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

/** The messages of probes/displays.devs.ts. `id` counts the displays and joined lines of one run. */
export type DisplayNote = { id: number } & (
    | Started
    | { served: string }
    | { turned: boolean }
    | { turnRefused: true }
    /** Rows of dots travel as hex. */
    | { defined: string; shape: number | string }
)

interface Known {
    /** Undefined for a joined line that is not served. */
    name?: string
    /** The names of its parts' displays, from the left. */
    members: string[]
}

/** Plays onto a rig what the probes say of a program's displays. */
export class DisplayNotes {
    private readonly known = new Map<number, Known>()

    constructor(
        private readonly rig: Rig,
        private readonly pinCheck: PinCheck,
    ) {}

    restart(): void {
        this.known.clear()
    }

    take(note: DisplayNote): void {
        if ("started" in note) return this.add(note.id, note)
        if ("served" in note) return this.addService(note.id, note.served)
        for (const module of this.modulesOf(note.id))
            if ("turned" in note) module.turn(note.turned)
            else if ("turnRefused" in note) module.cancelTurn()
            else {
                const { defined, shape } = note
                module.ownCharacters.define(
                    defined,
                    typeof shape === "number"
                        ? shape
                        : [...Buffer.from(shape, "hex")],
                )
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
