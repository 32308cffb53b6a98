import { Role } from "@devicescript/core"
import { DriverError } from "./driver-error"
import { runWhile } from "./time"

/**
 * Runs `send`, which writes to `role`, or throws once the role is unbound. Left alone, such a
 * write would wait without limit and then reach a server that is not set up yet.
 */
export async function sendWhileBound(
    role: Role,
    send: () => Promise<void>,
): Promise<void> {
    if (!(await runWhile(() => role.isBound, send)))
        throw new DriverError(`no Jacdac ${role.spec.name} server is bound`)
}
