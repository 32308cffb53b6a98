import { Role } from "@devicescript/core"
import { DriverError } from "./driver-error"
import { Signal } from "./signal"
import { runAtMost } from "./time"

/**
 * A role whose server may come and go, for one fiber to write to.
 *
 * @devsWhenUsed
 */
export class RoleLink {
    private rebound = new Signal()

    /** `onChange` runs whenever the role binds or unbinds. */
    constructor(
        private role: Role,
        onChange: () => Promise<void>,
    ) {
        const { rebound } = this
        const receive = role._onPacket
        // No packet stands for a change. `binding()` would add 1 KB to every program.
        role._onPacket = async packet => {
            if (!packet) {
                rebound.raise()
                onChange.start()
            }
            await receive(packet)
        }
    }

    /**
     * Runs `write`, or throws once the role is unbound. Left alone, such a write would wait without
     * limit and then reach a server that is not set up yet.
     */
    async whileBound(write: () => Promise<void>): Promise<void> {
        const { role } = this
        if (!role.isBound || !(await runAtMost(undefined, write, this.rebound)))
            throw new DriverError(`no Jacdac ${role.spec.name} server is bound`)
    }
}
