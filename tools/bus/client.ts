import { HubLink } from "./link"
import { bridgedBus } from "./bus"
import type { JDBus } from "../jacdac"

export interface Client {
    bus: JDBus
    link: HubLink
    close(): Promise<void>
}

/** Joins the running hub as a jacdac-ts client. */
export async function connectClient(): Promise<Client> {
    const link = await HubLink.open()
    const { bus, receive } = bridgedBus(frame => link.send(frame))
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
