import { bridgedBus } from "../../../bus/bus"
import { HUB_URL } from "../../../bus/ports"
import type { JDBus } from "../../../jacdac"
import { stayConnected } from "./socket"

/** A jacdac-ts bus that joins the hub, and joins it again whenever it comes back. */
export function joinHub(): JDBus {
    let socket: WebSocket | undefined
    const { bus, receive } = bridgedBus(frame => {
        if (socket?.readyState === WebSocket.OPEN)
            socket.send(new Uint8Array(frame))
    })
    stayConnected(HUB_URL, {
        onOpen: opened => (socket = opened),
        onMessage(data) {
            if (data instanceof ArrayBuffer) receive(new Uint8Array(data))
        },
        onClose() {
            for (const device of bus.devices())
                bus.removeDevice(device.deviceId)
        },
    })
    return bus
}
