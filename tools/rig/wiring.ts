// What a program has started, in the words of its own options. The probes send these as JSON.
import type { PartWiring } from "./module"
import type { Net } from "./net"
import type { ModuleWiring } from "./parts"

export type { ModuleWiring }

export interface JoinedWiring extends Pick<PartWiring, "name" | "services"> {
    part: "joined"
    /** Their names, from the left. */
    members: string[]
}

/** One channel of an I²C bridge, whose TX pin is on `net`. */
export interface BridgeWiring {
    link: "sc16is750"
    net: Net
    address?: number
    crystalHz?: number
    channel?: number
}

/** The Jacdac Serial server of a role, whose TX pin is on `net`. */
export interface SerialWiring {
    link: "serial"
    net: Net
    role: string
}

export type Wiring = ModuleWiring | JoinedWiring | BridgeWiring | SerialWiring
