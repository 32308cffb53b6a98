import { displayServices } from "../../bus/services"
import { SystemReg, type JDBus, type JDService } from "../../jacdac"
import type { DisplayView, Picture } from "../../rig/picture"
import { readPicture, servedDisplays } from "./registers"

// Three registers a display: half of the 50 answers a second that the runtime sends.
const POLL_MS = 120
/** A board that is there should not be called empty while it says hello. */
const GREETING_MS = 3000
/** A service that has told nothing for this long is left out. */
const PATIENCE_MS = 10_000

export interface RosterOptions {
    /** Reads each display only to learn its shape, which leaves the board's answers to a writer. */
    readsOnce?: boolean
}

/** The displays that a board serves. It tells their names and their content one by one. */
export class Roster {
    private readonly pictures = new WeakMap<JDService, Picture>()
    private known = ""
    private newsAt = Date.now()

    constructor(
        private readonly bus: JDBus,
        private readonly options: RosterOptions = {},
    ) {}

    /** Each with the last picture that it told. */
    get displays(): DisplayView[] {
        return servedDisplays(this.bus).flatMap(({ service, ...display }) => {
            const picture = this.pictures.get(service)
            return picture ? { ...display, picture } : []
        })
    }

    /** Whether more displays, or more services of one, are still to be heard of. */
    get isAsking(): boolean {
        const nameless = this.countNameless()
        const served = servedDisplays(this.bus).length
        const pictured = this.displays.length
        const known = `${[nameless, served, pictured]}`
        if (known !== this.known) this.expectNews()
        this.known = known
        const quietMs = Date.now() - this.newsAt
        if (nameless || pictured < served) return quietMs < PATIENCE_MS
        return !served && quietMs < GREETING_MS
    }

    /** Starts the wait afresh, as for a board that has just been plugged in. */
    expectNews(): void {
        this.newsAt = Date.now()
    }

    /** Reads the displays in turn, until `stop` aborts. */
    async follow(stop: AbortSignal): Promise<void> {
        while (!stop.aborted) {
            const served = servedDisplays(this.bus).filter(
                ({ service }) =>
                    !this.options.readsOnce || !this.pictures.has(service),
            )
            // Until `clock` is known, `clock_text` passes for a display of its own.
            const lacksNames = this.isAsking && this.countNameless() > 0
            if (lacksNames || !served.length) await this.bus.delay(POLL_MS)
            else
                for (const { service } of served) await this.read(service, stop)
        }
    }

    private async read(service: JDService, stop: AbortSignal): Promise<void> {
        if (stop.aborted) return
        const isFirst = !this.pictures.has(service)
        await readPicture(service, stop).then(
            picture => this.pictures.set(service, picture),
            () => {},
        )
        // Someone may be waiting to hear of all the displays.
        if (!isFirst) await this.bus.delay(POLL_MS)
    }

    private countNameless(): number {
        return displayServices(this.bus)
            .map(service => service.register(SystemReg.InstanceName))
            .filter(name => !name.data && !name.notImplemented).length
    }
}
