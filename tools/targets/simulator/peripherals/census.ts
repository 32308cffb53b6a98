import { Packet, read32 } from "../../../jacdac"
import type { Clock } from "../../clock"

/** The runtime forgets a device that has not announced itself for this long. */
const EXPIRY_MS = 2000
const CLASS_BYTES = 4

/** Counts the services that announce themselves. */
export class Census {
    private readonly devices = new Map<
        string,
        { classes: number[]; heardMs: number }
    >()

    constructor(private readonly clock: Clock) {}

    readonly hear = (frame: Uint8Array): void => {
        for (const packet of Packet.fromFrame(Uint8Array.from(frame), 0)) {
            if (!packet.isAnnounce) continue
            const { data } = packet
            // The first word holds flags.
            const classes = Array.from(
                { length: Math.floor(data.length / CLASS_BYTES) - 1 },
                (_, index) => read32(data, (index + 1) * CLASS_BYTES),
            )
            const heardMs = this.clock.timestamp
            this.devices.set(packet.deviceIdentifier, { classes, heardMs })
        }
    }

    count(serviceClass: number): number {
        for (const [id, { heardMs }] of this.devices)
            if (this.clock.timestamp - heardMs > EXPIRY_MS)
                this.devices.delete(id)
        return [...this.devices.values()]
            .flatMap(({ classes }) => classes)
            .filter(other => other === serviceClass).length
    }
}
