import { Link } from "../../tools/bus/link"
import { FrameDecoder } from "../../tools/bus/usb-framing"
import { framed, GREETING } from "./mock-board"
import type { Device } from "./ports"

/** A board's end of its USB port, as a link for the simulator or the emulator. */
export function linkBehind(device: Device): Link {
    let isGreeted = false
    const link = new Link(
        frame => isGreeted && device.write(framed(frame)),
        () => {},
    )
    const decoder = new FrameDecoder(
        frame => link.emit("frame", frame),
        () => {},
    )
    device.onData(bytes => {
        isGreeted ||= bytes.includes(GREETING)
        decoder.push(bytes)
    })
    return link
}
