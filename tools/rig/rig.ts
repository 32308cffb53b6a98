import { EventEmitter } from "node:events"
import type { ChipModel } from "../../src/virtual"
import { RELEASED } from "../../src/virtual/chip"
import { pictureOf, type Display } from "./display"
import { HdspModule } from "./modules/hdsp253x"
import { M5450Module } from "./modules/m5450"
import type { Module } from "./modules/module"
import { TM1652Module } from "./modules/tm1652"
import {
    titleOf,
    type DisplayView,
    type Matrix,
    type Segments,
    type TimeBase,
} from "./picture"
import { Uarts } from "./uarts"
import type { Line, ModuleWiring, Wiring } from "./wiring"

/** Far more than a display's start takes, however busy the others are meanwhile. */
const REMEMBERED_EDGES = 50_000

type Edge = [line: Line, level: number, timeUs: number]

interface Events {
    edge: Edge
    /** What a chip puts on a line for the controller to read. */
    output: [line: Line, isHigh: boolean]
    /** Time has passed, and the models know it. */
    time: [timeUs: number]
    added: [wiring: Wiring]
}

function buildModule(wiring: ModuleWiring, seed: number): Module {
    if (wiring.part === "tm1652") return new TM1652Module(wiring, seed)
    return wiring.part === "hdsp253x"
        ? new HdspModule(wiring, seed)
        : new M5450Module(wiring, seed)
}

/** Chip models on a program's wiring. Whatever makes the edges calls `drive` and `advance`. */
export class Rig extends EventEmitter<Events> {
    /** Those of the running program, in the order in which it started them. */
    displays: Display[] = []
    uarts = new Uarts((...edge) => this.drive(...edge))
    /** By their wiring. They outlast a restart of the program, as chips do. */
    private readonly modules = new Map<string, Module>()
    private readonly levels = new Map<Line, number>()
    private readonly complaints = new Map<string, string>()
    /** A display is described once it has started, so its models catch up from these. */
    private history: Edge[] = []

    constructor(
        readonly timeBase: TimeBase,
        wirings: Wiring[] = [],
    ) {
        super()
        for (const wiring of wirings) this.add(wiring)
    }

    add(wiring: Wiring): void {
        if (wiring.part === "sc16is750") this.uarts.addBridge(wiring)
        else if (wiring.part !== "serial") {
            const { name, part, services } = wiring
            const modules =
                part === "joined"
                    ? wiring.members.flatMap(
                          member =>
                              this.displays.find(({ name }) => name === member)
                                  ?.modules ?? [],
                      )
                    : [this.moduleFor(wiring)]
            // Displays on other devices can be joined too, but have no models here.
            if (modules.length)
                this.displays.push({ name, part, services, modules })
        }
        this.emit("added", wiring)
    }

    /** The program begins again, and will say again what it starts. */
    restart(): void {
        this.displays = []
        this.history = []
    }

    /** Another program begins, on new chips. */
    clear(): void {
        this.restart()
        this.uarts = new Uarts((...edge) => this.drive(...edge))
        for (const set of [this.modules, this.levels, this.complaints])
            set.clear()
    }

    /** `level` is 0, 1, or -1 for released. */
    drive(line: Line, level: number, timeUs: number): void {
        if (level === (this.levels.get(line) ?? RELEASED)) return
        this.levels.set(line, level)
        if (this.history.push([line, level, timeUs]) > 2 * REMEMBERED_EDGES)
            this.history = this.history.slice(REMEMBERED_EDGES)
        for (const module of this.modules.values())
            module.drive(line, level, timeUs)
        this.emit("edge", line, level, timeUs)
    }

    /** Call at least every 20 ms of the firmware's time, edges or not. */
    advance(timeUs: number): void {
        for (const module of this.modules.values()) module.advance(timeUs)
        this.emit("time", timeUs)
    }

    /** Lists a fault that no chip model can see among the broken rules, in place of any on the same `topic`. */
    complain(text: string, topic = text): void {
        this.complaints.set(topic, text)
    }

    display(name: string): Display {
        const display = this.displays.find(display => display.name === name)
        if (!display) throw new RangeError(`No display is named ${name}.`)
        return display
    }

    /** A display's first chip. */
    model<Chip extends ChipModel>(name: string): Chip {
        return this.display(name).modules[0].chips[0] as Chip
    }

    picture(name: string): Segments | Matrix {
        return pictureOf(this.display(name))
    }

    views(): DisplayView[] {
        return this.displays.map(display => {
            const { name, part, services } = display
            return { name, part, services, picture: pictureOf(display) }
        })
    }

    violations(): string[] {
        const chips = [...this.modules.values()].flatMap(({ chips, wiring }) =>
            chips.map((chip): [string, ChipModel] => [titleOf(wiring), chip]),
        )
        for (const bridge of this.uarts.bridges.values())
            chips.push(["SC16IS750", bridge])
        const broken = chips.flatMap(([title, { violations }]) =>
            violations.map(
                ({ rule, detail }) => `${title}: ${rule}: ${detail}`,
            ),
        )
        return [...new Set([...this.complaints.values(), ...broken])]
    }

    private moduleFor(wiring: ModuleWiring): Module {
        const key = JSON.stringify(wiring)
        const known = this.modules.get(key)
        if (known) return known
        const module = buildModule(wiring, this.modules.size + 1)
        module.on("complaint", text => this.complain(text))
        module.on("output", (line, isHigh) => this.emit("output", line, isHigh))
        for (const { line } of module.wires) {
            const hasMoved = this.history.some(edge => edge[0] === line)
            module.drive(
                line,
                hasMoved ? RELEASED : (this.levels.get(line) ?? RELEASED),
                0,
            )
        }
        for (const edge of this.history) module.drive(...edge)
        this.modules.set(key, module)
        return module
    }
}
