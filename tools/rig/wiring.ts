// What a program has started, in the words of its own options. The probes send these as JSON.
import type { Services } from "../bus/writes"
import type { Part } from "./picture"

/** A GPIO number, or from 64 up a wire that is no pin of the board. */
export type Line = number

export interface Named {
    /** The instance name of its first service. */
    name: string
    services: Services
}

export interface M5450Wiring extends Named {
    part: Exclude<Part, "tm1652" | "hdsp253x">
    data: Line
    clock: Line
    enable?: Line
    segments?: number[][]
    outputs?: number
    colon?: number[]
    colonAfter?: number
    /** The role of the light bulb on its brightness input. */
    dimmer?: string
}

export interface TM1652Wiring extends Named {
    part: "tm1652"
    uart: { line: Line; inverted?: boolean }
    digits: number
    grids?: number
    digitOrder?: number[]
    segmentOrder?: number[]
    points?: boolean | number[]
    colon?: number[]
    colonAfter?: number
    upsideDown?: boolean
}

export interface HdspWiring extends Named {
    part: "hdsp253x"
    data: Line[]
    address: Line[]
    ce: Line | Line[]
    wr?: Line
    rd?: Line
    direction?: Line
    flash?: Line
    reset?: Line
}

export interface JoinedWiring extends Named {
    part: "joined"
    /** Their names, from the left. */
    members: string[]
}

/** One channel of an I²C bridge, whose TX pin is `line`. */
export interface BridgeWiring {
    part: "sc16is750"
    line: Line
    address?: number
    crystalHz?: number
    channel?: number
}

/** The Jacdac Serial server of a role, whose TX pin is `line`. */
export interface SerialWiring {
    part: "serial"
    line: Line
    role: string
}

export type ModuleWiring = M5450Wiring | TM1652Wiring | HdspWiring
export type Wiring = ModuleWiring | JoinedWiring | BridgeWiring | SerialWiring

export const FIRST_OTHER_LINE = 64
