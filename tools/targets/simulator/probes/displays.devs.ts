// Tells the bench which displays a program starts, and what it does to them that no pin shows.
import { Role } from "@devicescript/core"
import {
    joinDisplays as realJoinDisplays,
    JoinOptions,
    SegmentDisplay,
    Uart,
} from "../../../../src/index.original"
import { note } from "./host.devs"
import { Described, nameOfRole, servicesOf, wrapMethod } from "./names.devs"
import { AnyPin, netOf, ProbePin } from "./pins.devs"
import { linkOf } from "./uarts.devs"

type Options = Record<string, unknown>

/** What instrument.ts takes from a part's descriptor. */
interface PartFacts {
    name: string
    pins: Record<string, { strobes?: string }>
    layout: string[]
}

let displayCount = 0

export function newDisplayId(): number {
    return ++displayCount
}

/** The options that say how a module is wired, with a net in place of each pin. */
function wiringOf(
    { name, pins, layout }: PartFacts,
    options: Options,
): Options {
    const wiring: Options = { part: name }
    // Null stands for a pin that is named but missing.
    const net = (pin: unknown): number => netOf(pin as AnyPin) ?? null
    for (const key of Object.keys(options ?? {})) {
        const value = options[key]
        if (pins[key]) {
            wiring[key] = Array.isArray(value) ? value.map(net) : net(value)
            const { strobes } = pins[key]
            if (strobes && value instanceof ProbePin)
                value.strobes = strobedBy(options[strobes])
        } else if (key === "roleName" || layout.indexOf(key) >= 0)
            wiring[key] = value
        else if (key === "uart") wiring[key] = linkOf(value as Uart)
        else if (key === "dimmer") wiring[key] = nameOfRole(value as Role)
    }
    if (wiring["dimmer"]) note({ displayRole: wiring["dimmer"] })
    return wiring
}

function strobedBy(pins: unknown): ProbePin[] {
    return Array.isArray(pins)
        ? pins.filter(pin => pin instanceof ProbePin)
        : undefined
}

function watchMethods(display: object, id: number): void {
    wrapMethod(display, "setUpsideDown", turn => async on => {
        note({ id, turned: !!on })
        try {
            await turn(on)
        } catch (error) {
            if (error instanceof TypeError) note({ id, turnRefused: true })
            throw error
        }
    })
    wrapMethod(display, "defineCharacter", define => async (defined, given) => {
        const result = await define(defined, given)
        const shape =
            typeof given === "number"
                ? given
                : Buffer.from(given as number[]).toString("hex")
        note({ id, defined, shape })
        return result
    })
}

export function announce(display: object, id: number, wiring: Options): void {
    const described: Described = display
    described._id = id
    note({ id, started: wiring, services: servicesOf(display) })
    watchMethods(display, id)
}

/** Calls a part's start function. `facts` is JSON, since strings take none of the room for code. */
export async function startPart<Given extends object, Started extends object>(
    start: (options: Given) => Promise<Started>,
    options: Given,
    facts: string,
): Promise<Started> {
    // Before the start, so that every pin has its tap. The start then checks the options.
    const wiring = wiringOf(JSON.parse(facts), options as Options)
    const display = await start(options)
    announce(display, newDisplayId(), wiring)
    return display
}

export async function joinDisplays(
    displays: SegmentDisplay[],
    options?: JoinOptions,
): Promise<SegmentDisplay> {
    const line = await realJoinDisplays(displays, options)
    const joins = displays.map(display => (display as Described)._id ?? null)
    announce(line, newDisplayId(), { part: "joined", joins })
    return line
}
