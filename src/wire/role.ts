import { Role, sleep } from "@devicescript/core"
import { DriverError } from "./driver-error"

/**
 * Runs `send`, which writes to `role`, or throws once the role is unbound. Left alone, such a
 * write would wait without limit and then reach a server that is not set up yet.
 */
export async function sendWhileBound(
    role: Role,
    send: () => Promise<void>,
): Promise<void> {
    let done = false
    const run = async (): Promise<void> => {
        await send()
        done = true
    }
    const fiber = run.start()
    while (!done) {
        if (!role.isBound) {
            fiber.terminate()
            throw new DriverError(`no Jacdac ${role.spec.name} server is bound`)
        }
        await sleep(1)
    }
}
