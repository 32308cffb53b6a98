import { FIRST_OTHER_NET, type Net } from "../../rig/net"
import { PARTS, titleOf } from "../../rig/parts"
import type { Rig } from "../../rig/rig"
import type { ModuleWiring } from "../../rig/wiring"
import type { BoardDefinition } from "../../toolchain"
import { BoardPins } from "../../boards/board-pins"
import type { Hardware } from "../../boards/hardware"

function netsOf(wiring: ModuleWiring): [option: string, net: Net][] {
    if ("uart" in wiring) return [["tx", wiring.uart.net]]
    const pins = PARTS.find(({ name }) => name === wiring.part)?.pins ?? {}
    return Object.entries(wiring)
        .filter(([option]) => Object.hasOwn(pins, option))
        .flatMap(([option, nets]) =>
            [nets].flat().map((net): [string, Net] => [option, net]),
        )
}

/** Lists, among a rig's broken rules, each pin that the program uses and could not have on its board. */
export class PinCheck {
    private readonly boards: BoardPins[]
    private readonly displays = new Map<Net, string>()
    /** Servers that are written in DeviceScript, whose pins the runtime does not reserve. */
    private readonly servers = new Map<Net, string>()

    constructor(
        private readonly rig: Rig,
        hardware: Hardware,
        definitions: BoardDefinition[],
    ) {
        this.boards = definitions.length
            ? definitions.map(board => new BoardPins(hardware, board))
            : [new BoardPins(hardware)]
        if (this.boards.every(({ serverFaults }) => serverFaults.length))
            for (const fault of this.boards[0].serverFaults) rig.complain(fault)
        // A server's pins are the same on every board that the program is for.
        for (const fault of this.boards.flatMap(({ pwmFaults }) => pwmFaults))
            rig.complain(fault)
    }

    /** The pins of all the boards that the program imports, by name. */
    numbers(): Record<string, number> {
        return Object.assign({}, ...this.boards.map(({ numbers }) => numbers))
    }

    nameOf(pin: number | string): string {
        return typeof pin === "string" ? pin : this.boards[0].nameOf(pin)
    }

    usedByProgram(gpio: number, drives: boolean): void {
        if (!this.displays.has(gpio) && !this.servers.has(gpio))
            this.check("the program", gpio, drives)
    }

    usedByDisplay(wiring: ModuleWiring): void {
        for (const [option, net] of netsOf(wiring)) {
            if (net >= FIRST_OTHER_NET) continue
            const user = `the ${option} pin of ${titleOf(wiring)}`
            this.claim(user, net, this.displays, this.servers)
        }
    }

    usedByServer(title: string, gpio: number): void {
        this.claim(title, gpio, this.servers, this.displays)
    }

    /** The first to ask holds the pin, also when a restart has them all ask again. */
    private claim(
        user: string,
        gpio: number,
        own: Map<Net, string>,
        rivals: Map<Net, string>,
    ): void {
        if (own.has(gpio)) return
        own.set(gpio, user)
        const holder = rivals.get(gpio)
        if (holder) this.report(gpio, this.boards[0].clash(user, gpio, holder))
        else this.check(user, gpio, true)
    }

    /** A program for several boards chooses among their pins as it runs. */
    private check(user: string, gpio: number, drives: boolean): void {
        const faults = this.boards.map(pins => pins.fault(user, gpio, drives))
        if (faults.every(Boolean)) this.report(gpio, faults[0]!)
    }

    /** The program asks for a pin before it gives it to a display, so the later word on a pin replaces the earlier. */
    private report(gpio: number, fault: string): void {
        this.rig.complain(fault, `GPIO ${gpio}`)
    }
}
