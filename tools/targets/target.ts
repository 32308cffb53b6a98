import type { Client } from "../bus/client"
import type { Snapshot } from "../rig/picture"
import type { Rig } from "../rig/rig"

/** A running hub with firmware behind it: in the simulator, on an emulator or on a board. */
export interface Session {
    client: Client
    /** The chip models. A board has none. */
    rig?: Rig
    /** What the views draw. */
    snapshot(): Snapshot
    /** The latest lines that the firmware logged. */
    messages(): string[]
    /** Rejects if a part of the session ends by itself. Never resolves. */
    failure: Promise<never>
    stop(): Promise<void>
}
