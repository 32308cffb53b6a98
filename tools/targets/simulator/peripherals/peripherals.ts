import { setTimeout as delay } from "node:timers/promises"
import type { Link } from "../../../bus/link"
import { UserError } from "../../../command"
import type { InputRequest, Peripheral } from "../../../rig/peripheral"
import type { Line } from "../../../rig/wiring"
import type { ProbedRun } from "../run"
import { slider, twoWay, type Control, type NamedControl } from "./control"
import { levelAfter } from "./levels"
import { pixels } from "./output-controls"
import { RoleStandIns } from "./roles"

const PRESS_MS = 100
/** Between two presses, so that a program which polls sees both. */
const RELEASE_MS = 60
const LEVELS: [string, string] = ["low", "high"]

/** The hardware round a program's displays: stand-ins for its roles, and the pins that it uses itself. */
export class Peripherals {
    private readonly roles: RoleStandIns
    /** Those that the user has set. They outlast a reload. */
    private readonly levels = new Map<Line, number>()
    private run?: ProbedRun
    private presses = Promise.resolve()

    constructor(link: Link, warn: (text: string) => void) {
        this.roles = new RoleStandIns(frame => this.run?.send(frame), warn)
        link.on("frame", this.roles.others.hear)
    }

    /** From now on they are this run's. */
    attach(run: ProbedRun): void {
        const { roles } = this
        const { port } = run
        this.run = run
        roles.restart()
        for (const [line, level] of this.levels) port.setInput(line, level)
        run.on("frame", frame => roles.receive(frame))
        port.on("role", (...role) => roles.add(...role, port))
        port.on("displayRole", name => roles.remove(name))
        port.on("stopped", () => roles.pause())
        port.on("started", () => roles.restart())
    }

    views(): Peripheral[] {
        return this.controls().map(({ name, what, read }) => ({
            name,
            what,
            ...read(),
        }))
    }

    /** Throws a UserError for what the input cannot do. */
    async work(request: InputRequest): Promise<Peripheral> {
        const control = this.controls().find(
            ({ name }) => name === request.name,
        )
        if (!control) throw new UserError(`There is no input ${request.name}.`)
        const { name, what, read, set } = control
        const view = (): Peripheral => ({ name, what, ...read() })
        const level = levelAfter(view(), request)
        if (level !== undefined) set!(level)
        else if (read().kind === "button")
            await (this.presses = this.presses.then(() => press(control)))
        return view()
    }

    close(): Promise<void> {
        return this.roles.close()
    }

    private controls(): NamedControl[] {
        // The pins wait for the roles: the terminal hands out its keys in the order in which inputs appear.
        if (!this.run || !this.roles.hasListened) return []
        const { pinCheck, leds } = this.run.port
        const controls: NamedControl[] = [
            ...this.roles.controls(pin => pinCheck.nameOf(pin)),
            ...[...leds].map(([role, rgb]) => ({
                ...pixels(() => rgb),
                name: role.replace(/\[app:\d+\]$/, ""),
                what: "LED",
            })),
            ...this.pinControls(this.run),
        ]
        // A role may be named like a pin, or like a role of another kind.
        const names = new Set<string>()
        return controls.map(control => {
            let { name } = control
            for (let n = 2; names.has(name); n++) name = `${control.name}_${n}`
            names.add(name)
            return { ...control, name }
        })
    }

    private pinControls({ port }: ProbedRun): NamedControl[] {
        return port.ownPins().map(({ line, use }) => {
            const get = (): number => port.levelOf(line)
            const isHigh = (): boolean => get() > 0
            const set = (level: number): void => {
                this.levels.set(line, level)
                port.setInput(line, level)
            }
            const control = {
                Input: twoWay("switch", LEVELS, isHigh, set),
                Analog: slider([0, 1], "", get, set),
                Output: twoWay("light", LEVELS, isHigh),
            }[use]
            const name = port.pinCheck.nameOf(line).replace(" ", "")
            return { ...control, name, what: `${use} pin` }
        })
    }
}

async function press({ read, set }: Control): Promise<void> {
    if (read().value) set!(0)
    set!(1)
    await delay(PRESS_MS)
    set!(0)
    await delay(RELEASE_MS)
}
