import type { InputRequest, Peripheral } from "../rig/peripheral"
import type { Snapshot } from "../rig/picture"
import type { Rig } from "../rig/rig"

/** Firmware that runs with a link to the hub: in the simulator, on the emulator or on a board. */
export interface Target {
    /** The chip models. A board has none. */
    rig?: Rig
    /** What the views draw. */
    snapshot(): Snapshot
    /** Works one of the snapshot's `peripherals`, and returns it as it is then. */
    work?(request: InputRequest): Promise<Peripheral>
    /** Rejects if the target itself breaks down. Never resolves. */
    failure: Promise<never>
    stop(): Promise<void>
}
