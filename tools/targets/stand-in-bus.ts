// jacdac-ts for stand-ins, with its chance and its wall clock taken out, so that a run can be repeated.
import { createHash } from "node:crypto"
import { bridgedBus, type BridgedBus } from "../bus/bus"
import {
    JDServerServiceProvider,
    REFRESH,
    type JDBus,
    type JDServiceServer,
    type Packet,
} from "../jacdac"
import type { Clock } from "./clock"

/** A server acts once more than its interval has passed. So it streams every 100 ms and says "held" every 500, as a board does. */
const REFRESH_MS = 101

export interface StandInBus extends BridgedBus {
    close(): Promise<void>
}

/** The runtime orders devices by their identifiers. */
export function deviceIdOf(name: string): string {
    return createHash("sha256").update(name).digest("hex").slice(0, 16)
}

/** A bus that stand-ins have with the firmware alone. No two of a firmware's have one name. */
export function standInBus(
    name: string,
    clock: Clock,
    sendToFirmware: (frame: Uint8Array) => void,
): StandInBus {
    const { bus, receive } = bridgedBus(sendToFirmware, {
        scheduler: clock,
        deviceId: deviceIdOf(name),
    })
    // Its own round also polls every register that a client might want, and this bus has no client.
    bus.backgroundRefreshRegisters = false
    const timer = clock.setInterval(() => {
        for (const one of [bus, ...bus.serviceProviders()]) one.emit(REFRESH)
    }, REFRESH_MS)
    const close = (): Promise<void> => {
        clock.clearInterval(timer)
        return bus.stop()
    }
    return { bus, receive, close }
}

/** How many devices each bus has had. */
const deviceCounts = new WeakMap<JDBus, number>()

/** A device with one server. Each is new to the firmware, even for a role that has had one. */
export class StandInDevice extends JDServerServiceProvider {
    constructor(bus: JDBus, server: JDServiceServer) {
        const count = (deviceCounts.get(bus) ?? 0) + 1
        deviceCounts.set(bus, count)
        super("stand-in", [server], {
            deviceId: deviceIdOf(`${bus.selfDeviceId} ${count}`),
        })
    }

    /** Repeats an event. The original keeps the wall's time, whatever its bus does. */
    override delayedSend(packet: Packet, atMs: number): void {
        const scheduler = this.bus?.scheduler
        scheduler?.setTimeout(
            () => void this.sendPacketAsync(packet),
            atMs - scheduler.timestamp,
        )
    }
}
