import type { InputRequest, Peripheral } from "../rig/peripheral"
import type { Snapshot } from "../rig/picture"

/** What the views draw and work. */
export interface Subject {
    snapshot(): Snapshot
    /** Works one of the snapshot's `peripherals`. Rejects with a UserError if it cannot. */
    work?(request: InputRequest): Promise<Peripheral>
    /** Begins to watch a display's pins, if the query names one that has a model. */
    watch?(
        query: URLSearchParams,
        cancel: AbortSignal,
    ): Promise<unknown> | undefined
}
