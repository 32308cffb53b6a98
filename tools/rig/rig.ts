import { EventEmitter } from "node:events"
import type { ChipModel } from "../../src/virtual"
import { RELEASED } from "../../src/virtual/chip"
import { pictureOf, viewOf, type Display } from "./display"
import type { Module } from "./module"
import type { Net } from "./net"
import { descriptorOf, titleOf } from "./parts"
import type { DisplayView, Matrix, Segments, TimeBase } from "./picture"
import { Uarts } from "./uarts"
import type { JoinedWiring, ModuleWiring, Wiring } from "./wiring"

/** Far more than a display's start takes, however busy the others are meanwhile. */
const REMEMBERED_EDGES = 50_000

type Edge = [net: Net, level: number, timeUs: number]

interface Events {
    edge: Edge
    /** What a chip puts on a net for the controller to read. */
    output: [net: Net, isHigh: boolean]
    /** Time has passed, and the models know it. */
    time: [timeUs: number]
    added: [wiring: Wiring]
}

/** Chip models on a program's wiring. Whatever makes the edges calls `drive` and `advance`. */
export class Rig extends EventEmitter<Events> {
    /** Those of the running program, in the order in which it started them. */
    displays: Display[] = []
    uarts = new Uarts((...edge) => this.drive(...edge))
    /** By their wiring. They outlast a restart of the program, as chips do. */
    private readonly modules = new Map<string, Module>()
    private readonly levels = new Map<Net, number>()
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
        if (!("link" in wiring)) this.addDisplay(wiring)
        else if (wiring.link === "sc16is750") this.uarts.addBridge(wiring)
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
    drive(net: Net, level: number, timeUs: number): void {
        if (level === (this.levels.get(net) ?? RELEASED)) return
        this.levels.set(net, level)
        if (this.history.push([net, level, timeUs]) > 2 * REMEMBERED_EDGES)
            this.history = this.history.slice(REMEMBERED_EDGES)
        for (const module of this.modules.values())
            module.drive(net, level, timeUs)
        this.emit("edge", net, level, timeUs)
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
        return this.displays.map(viewOf)
    }

    /** Cuts the power of a display's chips, and gives it back. */
    powerCycle(name: string): void {
        for (const module of this.display(name).modules) module.powerCycle()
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

    private addDisplay(wiring: ModuleWiring | JoinedWiring): void {
        const { name, part, services } = wiring
        if (wiring.part === "joined") {
            const { members } = wiring
            const modules = members.flatMap(name => this.display(name).modules)
            this.displays.push({ name, part, services, members, modules })
        } else {
            const module = this.moduleFor(wiring)
            module.restart(wiring)
            this.displays.push({ name, part, services, modules: [module] })
        }
    }

    private moduleFor(wiring: ModuleWiring): Module {
        // Neither of these makes it another chip.
        const key = JSON.stringify({
            ...wiring,
            services: null,
            upsideDown: null,
        })
        const known = this.modules.get(key)
        if (known) return known
        const module = descriptorOf(wiring.part).build(
            wiring,
            this.modules.size + 1,
        )
        module.on("complaint", text => this.complain(text))
        module.on("output", (net, isHigh) => this.emit("output", net, isHigh))
        for (const { net } of module.wires) {
            const hasMoved = this.history.some(edge => edge[0] === net)
            module.drive(
                net,
                hasMoved ? RELEASED : (this.levels.get(net) ?? RELEASED),
                0,
            )
        }
        for (const edge of this.history) module.drive(...edge)
        this.modules.set(key, module)
        return module
    }
}
