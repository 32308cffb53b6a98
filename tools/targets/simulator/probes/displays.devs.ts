// The library's start functions, each of which also tells the bench what it has started.
import { Role } from "@devicescript/core"
import {
    Display,
    HDSP253xDisplay,
    HDSP253xOptions,
    joinDisplays as realJoinDisplays,
    JoinOptions,
    M5450Display,
    M5450FamilyOptions,
    M5450Options,
    M5481Options,
    SegmentDisplay,
    startHDSP253x as realHDSP253x,
    startLTM8522 as realLTM8522,
    startM5450 as realM5450,
    startM5481 as realM5481,
    startTM1652 as realTM1652,
    startTSM5052 as realTSM5052,
    TM1652Display,
    TM1652Options,
    Uart,
} from "../../../../src/index.original"
import { note } from "./host.devs"
import { nameOfRole, servicesOf } from "./names.devs"
import { AnyPin, lineOf, ProbePin } from "./pins.devs"
import { linkOf } from "./uarts.devs"

const PIN_OPTIONS = " data clock enable address ce wr rd direction flash reset "
const LAYOUT_OPTIONS =
    " roleName segments outputs digits grids digitOrder segmentOrder points colon colonAfter upsideDown "

/** The options that say how a module is wired, with a line in place of each pin. */
function wiringOf(given: object): Record<string, unknown> {
    const options = given as Record<string, unknown>
    const wiring: Record<string, unknown> = {}
    // Null stands for a pin that is named but missing.
    const line = (pin: unknown): number => lineOf(pin as AnyPin) ?? null
    for (const key of Object.keys(options ?? {})) {
        const value = options[key]
        if (PIN_OPTIONS.includes(` ${key} `))
            wiring[key] = Array.isArray(value) ? value.map(line) : line(value)
        else if (LAYOUT_OPTIONS.includes(` ${key} `)) wiring[key] = value
        else if (key === "uart") wiring[key] = linkOf(value as Uart)
        else if (key === "dimmer") wiring[key] = nameOfRole(value as Role)
    }
    if (wiring["dimmer"]) note({ displayRole: wiring["dimmer"] })
    return wiring
}

async function describe<Options extends object, Started extends Display>(
    part: string,
    start: (options: Options) => Promise<Started>,
    options: Options,
): Promise<Started> {
    // Before the start, so that every pin has its tap. The start then checks the options.
    const wiring = wiringOf(options)
    const display = await start(options)
    note({ started: { ...wiring, part }, services: servicesOf(display) })
    return display
}

export async function startTSM5052(
    options: M5450FamilyOptions,
): Promise<M5450Display> {
    return await describe("tsm5052", realTSM5052, options)
}

export async function startLTM8522(
    options: M5450FamilyOptions,
): Promise<M5450Display> {
    return await describe("ltm8522", realLTM8522, options)
}

export async function startM5481(options: M5481Options): Promise<M5450Display> {
    return await describe("m5481", realM5481, options)
}

export async function startM5450(options: M5450Options): Promise<M5450Display> {
    return await describe("m5450", realM5450, options)
}

export async function startTM1652(
    options: TM1652Options,
): Promise<TM1652Display> {
    return await describe("tm1652", realTM1652, options)
}

export async function startHDSP253x(
    options: HDSP253xOptions,
): Promise<HDSP253xDisplay> {
    const display = await describe("hdsp253x", realHDSP253x, options)
    const { rd, direction, data } = options
    if (direction && rd instanceof ProbePin) rd.strobes = data as ProbePin[]
    return display
}

interface Joined extends SegmentDisplay {
    /** The names of its modules, from the left. */
    _members?: string[]
}

export async function joinDisplays(
    displays: Joined[],
    options?: JoinOptions,
): Promise<SegmentDisplay> {
    const line: Joined = await realJoinDisplays(displays, options)
    const members: string[] = (line._members = [])
    for (const display of displays)
        for (const name of display._members ?? [
            servicesOf(display)["SevenSegmentDisplay"],
        ])
            members.push(name ?? "")
    if (options?.roleName)
        note({
            started: { part: "joined", members },
            services: servicesOf(line),
        })
    return line
}
