import { serviceNamed } from "../../../bus/services"
import type { JDBus } from "../../../jacdac"

const LOOK_MS = 100
/** A board sends only 50 answers a second. Every tab hears those to the others. */
const POLL_MS = 2000
const ASK_AGAIN_MS = 250
/** An answer that comes sooner after the user's change may still have the old value. */
const HOLD_MS = 400

/** Keeps a control in step with a register that the program or another client may change. */
export class FollowedRegister {
    private doubtedAt = 0
    private heldUntil = 0

    /** `service` gives its instance name, or nothing while the control is not in use. */
    constructor(
        private readonly bus: JDBus,
        private readonly service: () => string | undefined,
        private readonly code: number,
        private readonly draw: (data: Uint8Array) => void,
    ) {
        setInterval(() => this.look(), LOOK_MS)
    }

    /** It may have changed: asks without waiting for the next poll. */
    doubt(): void {
        this.doubtedAt = this.bus.timestamp
    }

    /** The user has moved the control, which must stay under their hand. */
    hold(): void {
        this.heldUntil = this.bus.timestamp + HOLD_MS
    }

    private look(): void {
        const name = this.service()
        const now = this.bus.timestamp
        if (name === undefined || document.hidden || now < this.heldUntil)
            return
        const register = serviceNamed(this.bus, name)?.register(this.code)
        if (!register) return
        const { data, lastGetTimestamp: askedAt } = register
        const heardAt = register.lastDataTimestamp ?? -Infinity
        const isDue =
            askedAt < Math.max(this.doubtedAt, this.heldUntil) ||
            now - Math.max(heardAt, askedAt) > POLL_MS
        if (isDue && now - askedAt > ASK_AGAIN_MS) void register.sendGetAsync()
        if (data && heardAt > this.heldUntil) this.draw(data)
    }
}
