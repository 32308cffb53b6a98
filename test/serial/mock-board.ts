import { crc } from "../../tools/jacdac"
import type { Device } from "./ports"

/** A frame with one packet, from a device whose identifier is eight times `id`. */
export function frameOf(id: number, ...data: number[]): Buffer {
    const frame = Buffer.from([
        ...[0, 0, 8, 0, ...Array(8).fill(id)],
        ...[4, 0, 0, 0, ...[...data, 0, 0, 0, 0].slice(0, 4)],
    ])
    frame.writeUInt16LE(crc(frame.subarray(2)))
    return frame
}

/** The framing as the runtime's source has it, apart from the code under test. */
export function framed(frame: Uint8Array): Buffer {
    const text = Buffer.from(frame).toString("latin1")
    const quoted = text.replaceAll("\xfe", "\xfe\xf8")
    return Buffer.from(`\xfe\xfc${quoted}\xfe\xfd`, "latin1")
}

/** The USB bridge's class, the broadcast mark, and its command that enables packets. */
export const GREETING = Buffer.from("4a1af618aaaaaaaa003d8100", "hex")

/** As the runtime does, it sends no frame until it has been greeted, and forgets that when reset. */
export function mockBoard(device: Device, id = 1) {
    let isGreeted = false
    device.onData(bytes => (isGreeted ||= bytes.includes(GREETING)))
    setInterval(
        () => isGreeted && device.write(framed(frameOf(id))),
        50,
    ).unref()
    return { ...device, reset: () => (isGreeted = false) }
}
