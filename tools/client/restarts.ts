import {
    ControlAnnounceFlags,
    DEVICE_PACKET_ANNOUNCE,
    type JDBus,
    type JDDevice,
} from "../jacdac"

/**
 * A device counts its first 15 announcements. jacdac-ts sees a restart only where that count falls,
 * and so misses one that soon follows another. Any count but the next is one here.
 */
export function watchRestarts(
    bus: JDBus,
    onRestart: (device: JDDevice) => void,
): void {
    const counts = new WeakMap<JDDevice, number>()
    bus.on(DEVICE_PACKET_ANNOUNCE, (device: JDDevice) => {
        const count = device.restartCounter
        const last = counts.get(device) ?? count - 1
        counts.set(device, count)
        const isYoung = count < ControlAnnounceFlags.RestartCounterSteady
        if (isYoung && count !== last + 1) onRestart(device)
    })
}
