import type { JDBus } from "../jacdac"
import { bridgedBus } from "./bus"
import type { Link } from "./link"

export interface Client {
    bus: JDBus
    link: Link
    close(): Promise<void>
}

/** A jacdac-ts client on a link to the hub, which it closes with itself. */
export function connectClient(link: Link): Client {
    const { bus, receive } = bridgedBus(link.send)
    link.on("frame", receive)
    return {
        bus,
        link,
        async close() {
            link.off("frame", receive)
            link.close()
            await bus.stop()
        },
    }
}
