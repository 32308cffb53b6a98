import { createProxyBridge, JDBus, type BusOptions } from "../jacdac"

export interface BridgedBus {
    bus: JDBus
    /** Takes a frame that came from the hub. */
    receive(frame: Uint8Array): void
}

/**
 * A jacdac-ts bus on a connection of the caller's. The library's own transports do not suit:
 * the TCP one fails in an ES module, and the WebSocket one hangs up when a second tab opens.
 */
export function bridgedBus(
    send: (frame: Uint8Array) => void,
    options: BusOptions = {},
): BridgedBus {
    const bus = new JDBus([], {
        client: false,
        disableRoleManager: true,
        ...options,
    })
    const bridge = createProxyBridge(send)
    bus.addBridge(bridge)
    return { bus, receive: frame => bridge.receiveFrameOrPacket(frame) }
}
