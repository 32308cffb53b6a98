import { HUB_URL } from "../../../bus/ports"
import { bridgedBus } from "../../../bus/bus"
import type { JDBus } from "../../../jacdac"

const RECONNECT_MS = 500

/** A jacdac-ts bus that joins the hub, and joins it again whenever it comes back. */
export function joinHub(): JDBus {
    let socket: WebSocket
    const { bus, receive } = bridgedBus(frame => {
        if (socket.readyState === WebSocket.OPEN)
            socket.send(new Uint8Array(frame))
    })
    const connect = (): void => {
        socket = new WebSocket(HUB_URL)
        socket.binaryType = "arraybuffer"
        socket.onmessage = ({ data }) => {
            if (data instanceof ArrayBuffer) receive(new Uint8Array(data))
        }
        socket.onclose = () => {
            for (const device of bus.devices())
                bus.removeDevice(device.deviceId)
            setTimeout(connect, RECONNECT_MS)
        }
    }
    connect()
    return bus
}
