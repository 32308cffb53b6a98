import { Packet } from "../../jacdac"

const ANNOUNCE_MS = 500
/** A device that has been silent for this much emulated time is gone. */
const GONE_MICROS = 1_000_000

interface Announcement {
    frame: Uint8Array
    micros: number
    sentAtMs: number
}

/**
 * Clients give a device up when it misses its announcements by the wall clock. When the emulator
 * falls behind, this repeats the latest one.
 */
export class Announcer {
    private readonly latest = new Map<string, Announcement>()

    constructor(private readonly send: (frame: Uint8Array) => void) {}

    hear(frame: Uint8Array, micros: number, nowMs: number): void {
        const [packet, ...others] = Packet.fromFrame(frame, 0)
        if (packet?.isAnnounce && !others.length)
            this.latest.set(packet.deviceIdentifier, {
                frame,
                micros,
                sentAtMs: nowMs,
            })
    }

    repeatOverdue(micros: number, nowMs: number): void {
        for (const announcement of this.latest.values()) {
            const isOverdue = nowMs - announcement.sentAtMs > 1.5 * ANNOUNCE_MS
            if (!isOverdue || micros - announcement.micros > GONE_MICROS)
                continue
            announcement.sentAtMs = nowMs
            this.send(announcement.frame)
        }
    }
}
