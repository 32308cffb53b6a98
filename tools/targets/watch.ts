import {
    ControlCmd,
    JD_SERVICE_INDEX_CTRL,
    Packet,
    PACKET_PROCESS,
    type JDBus,
    type JDService,
} from "../jacdac"
import type { Display } from "../rig/display"
import { Recording, type Outcome } from "../rig/recording"
import type { Rig } from "../rig/rig"

/** A program's servers are a device of their own, whose identifier is the runtime's with these bits flipped. */
const SERVER_ID_MASK = 0xf8531b75a74922dbn

const runtimeId = (serverId: string): string =>
    (BigInt(`0x${serverId}`) ^ SERVER_ID_MASK).toString(16).padStart(16, "0")

/** The service through which a display is about to be written. */
export interface Address {
    deviceId: string
    serviceIndex: number
}

/**
 * Makes the runtime behind a service acknowledge that it has taken every packet so far. The
 * program's own answers would not do: they wait in a queue, for longer than a step of scrolling.
 */
export async function requestReceipt({ device }: JDService): Promise<void> {
    const packet = Packet.onlyHeader(ControlCmd.Noop)
    packet.serviceIndex = JD_SERVICE_INDEX_CTRL
    packet.requiresAck = true
    await packet.sendCmdAsync(device.bus.device(runtimeId(device.deviceId))!)
}

/**
 * Records what the next write to a service does to a display, even one that moves no pin. The writer
 * follows it with `requestReceipt`. The hub keeps packets in order, so neither can be missed.
 */
export function watchWrite(
    bus: JDBus,
    rig: Rig,
    display: Display,
    { deviceId, serviceIndex }: Address,
    cancel: AbortSignal,
): Promise<Outcome> {
    const isWrite = (packet: Packet): boolean =>
        packet.deviceIdentifier === deviceId &&
        packet.serviceIndex === serviceIndex &&
        packet.isCommand &&
        !packet.isRegisterGet
    const isReceipt = (packet: Packet): boolean =>
        packet.isCRCAck && packet.deviceIdentifier === runtimeId(deviceId)

    return new Promise(resolve => {
        let recording: Recording | undefined
        const unsubscribe = bus.subscribe(PACKET_PROCESS, (packet: Packet) => {
            if (isWrite(packet)) recording ??= new Recording(rig, display)
            if (!recording || !isReceipt(packet)) return
            unsubscribe()
            resolve(recording.untilRest())
        })
        cancel.addEventListener("abort", () => {
            unsubscribe()
            recording?.stop()
        })
    })
}
