import * as ds from "@devicescript/core"
import { Server, startServer } from "@devicescript/server"
import { checkInteger } from "../checks"
import { BaseDisplay } from "../display/base"
import { putBrightness } from "../display/put"
import { limitWaitingAnswers, Runtime } from "./flood"

// The compiler merges this tag into the class, and then drops the method unless a program calls it.
declare module "@devicescript/server/src/servercore" {
    interface Server {
        /** @devsWhenUsed */
        sendEvent(packet: ds.Packet): Promise<void>
    }
}

/** In place of a service index, it has the runtime give a packet the next event number. */
const NUMBER_EVENT = 0x100
const STATUS_INITIALIZING = 1
const VENDOR_LINK_FAILED = 1
/** The most that the register holds is 0.999985. */
const FULL_LEVEL = 0.99998

// Jacdac keeps the higher service indexes for other uses.
const MOST_SERVICES = 48

let serviceCount = 0

/** Throws, naming `what`, unless `count` more services fit. */
export function checkRoomForServices(what: string, count: number): void {
    checkInteger(
        `the number of services with ${what}`,
        serviceCount + count,
        0,
        MOST_SERVICES,
    )
}

/** Whether a client has written to any display. */
export let clientHasWritten = false

/**
 * What every service of a display shares. The runtime finds handlers by name, hands them undefined
 * for a short payload, and stops the program if one throws.
 */
export class DisplayServer<T extends BaseDisplay> extends Server {
    constructor(
        spec: ds.ServiceSpec,
        readonly display: T,
    ) {
        super(spec)
    }

    /** The first service of a display announces its changes of status. */
    serve(roleName: string, suffix?: string): void {
        checkRoomForServices("this display", 1)
        serviceCount++
        limitWaitingAnswers()
        startServer(this, { roleName: roleName && roleName + (suffix ?? "") })
        const { display } = this
        if (display.roleName !== undefined) return
        display.roleName = roleName ?? ""
        for (const run of display.view.runs)
            run.part.sender.statusListeners.push(this.announceStatus)
    }

    override statusCode(): [number, number] {
        return this.display.linkError()
            ? [STATUS_INITIALIZING, VENDOR_LINK_FAILED]
            : [0, 0]
    }

    /** The register is read-only, but the base class would let a client write it. */
    override set_statusCode(): void {}

    intensity(): number {
        return this.display.getBrightness()
    }

    set_intensity(level: number): void {
        if (level === undefined) return
        putBrightness(this.display.view, level < FULL_LEVEL ? level : 1)
        this.written()
    }

    protected written(): void {
        clientHasWritten = true
    }

    /** As `sendEvent` does, three times over, but without its queue of 600 bytes. */
    protected async announceStatus(): Promise<void> {
        const packet = this.spec
            .lookup("statusCodeChanged")
            .encode(this.statusCode())
        await (ds as Runtime)._serverSend(NUMBER_EVENT, packet)
        for (let pauseMs = 20; pauseMs <= 80; pauseMs += 30) {
            await this._send(packet)
            await ds.sleep(pauseMs)
        }
    }
}
