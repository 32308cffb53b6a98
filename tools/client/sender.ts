import { EventEmitter } from "node:events"
import type { Session } from "../bench/attach"
import { findDisplay } from "../bench/find-display"
import { findService, NoAnswer, serviceNamed } from "../bus/services"
import type { Write } from "../bus/writes"
import { UserError } from "../command"
import type { JDService } from "../jacdac"
import type { DisplayView } from "../rig/picture"
import { sendUntilTaken } from "./confirm"
import { watchRestarts } from "./restarts"

const POLL_MS = 100

/** What a display holds until it is written again. */
export type Setting = "content" | "brightness" | "blink"

/** Writes to one service. They are made when their turn comes, since a board may come back with other firmware. */
export type Job = (display: DisplayView) => Write[] | Promise<Write[]>

class Receipt {
    resolve!: (later?: Promise<void>) => void
    reject!: (error: unknown) => void
    readonly taken = new Promise<void>((resolve, reject) =>
        Object.assign(this, { resolve, reject }),
    )

    constructor() {
        // Nobody waits for what is sent again after a reset.
        this.taken.catch(() => {})
    }
}

/** Brings a display to the latest of each setting, and back to them whenever its board has been reset. */
export class Sender extends EventEmitter<{ away: []; back: [] }> {
    private readonly jobs = new Map<Setting, Job>()
    /** In the order in which they will be sent. */
    private readonly due = new Map<Setting, Receipt>()
    /** The one that has been written so far. */
    private service?: JDService
    private wasThere = true
    private running?: Promise<void>
    private wake = (): void => {}

    constructor(
        private readonly session: Session,
        /** As it was last found. */
        public display: DisplayView,
    ) {
        super()
    }

    /** Resolves once the board has taken this or a later job for the setting, however long that takes. */
    put(setting: Setting, job: Job): Promise<void> {
        this.session.ended.throwIfAborted()
        this.jobs.set(setting, job)
        const taken = this.markDue(setting)
        this.start()
        this.wake()
        return taken
    }

    /** Sends the setting's latest job once more, if there is one, and waits as `put` does. */
    async repeat(setting: Setting): Promise<void> {
        const job = this.jobs.get(setting)
        if (job) await this.put(setting, job)
    }

    /** From now until the session ends, it follows the display's coming and going. */
    start(): void {
        this.running ??= this.run()
    }

    async lookAgain(): Promise<void> {
        this.display = await findDisplay(this.display.name, this.session.look)
    }

    private markDue(setting: Setting): Promise<void> {
        const receipt = this.due.get(setting) ?? new Receipt()
        this.due.set(setting, receipt)
        return receipt.taken
    }

    private async run(): Promise<void> {
        const { bus, ended } = this.session
        watchRestarts(bus, device => {
            if (device === this.service?.device) this.service = undefined
        })
        // This bus may not have heard yet of what the bench has found.
        await findService(bus, this.display.name).catch(() => {})
        while (!ended.aborted) {
            const isThere = await this.follow()
            const [next] = this.due
            if (isThere && next) await this.send(...next)
            else await this.rest()
        }
        for (const receipt of this.due.values()) receipt.reject(ended.reason)
    }

    private rest(): Promise<void> {
        return new Promise(resolve => {
            const timer = setTimeout(resolve, POLL_MS)
            this.wake = () => {
                clearTimeout(timer)
                resolve()
            }
        })
    }

    /** Returns whether the display is there. jacdac-ts makes new services for a device that was reset or gone. */
    private async follow(): Promise<boolean> {
        const service = serviceNamed(this.session.bus, this.display.name)
        const isThere =
            service !== undefined &&
            (service === this.service || (await this.begin(service)))
        if (isThere !== this.wasThere) this.emit(isThere ? "back" : "away")
        this.wasThere = isThere
        return isThere
    }

    private async begin(service: JDService): Promise<boolean> {
        try {
            await this.lookAgain()
        } catch (error) {
            if (error instanceof UserError) return false
            throw error
        }
        this.service = service
        for (const setting of this.jobs.keys()) void this.markDue(setting)
        return true
    }

    private async send(setting: Setting, receipt: Receipt): Promise<void> {
        this.due.delete(setting)
        try {
            const writes = await this.jobs.get(setting)!(this.display)
            await sendUntilTaken(this.session, writes)
            receipt.resolve()
        } catch (error) {
            if (error instanceof NoAnswer)
                receipt.resolve(this.markDue(setting))
            else receipt.reject(error)
        }
    }
}
