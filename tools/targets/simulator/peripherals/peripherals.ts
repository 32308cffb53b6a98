import type { Link } from "../../../bus/link"
import type { InputRequest, Peripheral } from "../../../rig/peripheral"
import type { Net } from "../../../rig/net"
import { WallClock, type Clock } from "../../clock"
import type { ProbedRun } from "../run"
import { slider, twoWay, type NamedControl } from "./control"
import { pixels } from "./output-controls"
import { Panel } from "./panel"
import { RoleStandIns } from "./roles"

const LEVELS: [string, string] = ["low", "high"]

/** The hardware round a program's displays: stand-ins for its roles, and the pins that it uses itself. */
export class Peripherals {
    private readonly roles: RoleStandIns
    /** Those that the user has set. They outlast a reload. */
    private readonly levels = new Map<Net, number>()
    private readonly panel: Panel
    private run?: ProbedRun

    /** Without a `link`, the program has its bus to itself. */
    constructor(
        link: Link | undefined,
        warn: (text: string) => void,
        clock: Clock = new WallClock(),
    ) {
        const send = (frame: Uint8Array): void => this.run?.send(frame)
        this.roles = new RoleStandIns(send, warn, clock, !link)
        this.panel = new Panel(() => this.controls(), clock)
        link?.on("frame", this.roles.others.hear)
    }

    /** Is a stand-in about to come? */
    get isAwaited(): boolean {
        return this.roles.isAwaited
    }

    /** From now on they are this run's. */
    attach(run: ProbedRun): void {
        const { roles } = this
        const { port } = run
        this.run = run
        roles.restart()
        for (const [net, level] of this.levels) port.setInput(net, level)
        run.on("frame", frame => roles.receive(frame))
        run.on("reboot", () => roles.reset())
        port.on("role", (...role) => roles.add(...role))
        port.on("displayRole", name => roles.remove(name))
        port.on("stopped", () => roles.pause())
        port.on("started", () => roles.restart(port.hardware.servers))
    }

    views(): Peripheral[] {
        return this.panel.views()
    }

    /** Throws a UserError for what the input cannot do. */
    work(request: InputRequest): Promise<Peripheral> {
        return this.panel.work(request)
    }

    close(): Promise<void> {
        return this.roles.close()
    }

    private controls(): NamedControl[] {
        // The pins wait for the roles: the terminal hands out its keys in the order in which inputs appear.
        if (!this.run || !this.roles.hasListened) return []
        const { pinCheck, leds } = this.run.port
        return [
            ...this.roles.controls(pin => pinCheck.nameOf(pin)),
            ...[...leds].map(([role, rgb]) => ({
                ...pixels(() => rgb),
                name: role.replace(/\[app:\d+\]$/, ""),
                what: "LED",
            })),
            ...this.pinControls(this.run),
        ]
    }

    private pinControls({ port }: ProbedRun): NamedControl[] {
        return port.ownPins().map(({ net, use }) => {
            const get = (): number => port.levelOf(net)
            const isHigh = (): boolean => get() > 0
            const set = (level: number): void => {
                this.levels.set(net, level)
                port.setInput(net, level)
            }
            const control = {
                Input: twoWay("switch", LEVELS, isHigh, set),
                Analog: slider([0, 1], "", get, set),
                Output: twoWay("light", LEVELS, isHigh),
            }[use]
            const name = port.pinCheck.nameOf(net).replace(" ", "")
            return { ...control, name, what: `${use} pin` }
        })
    }
}
