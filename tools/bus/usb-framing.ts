// Jacdac's framing for USB serial ports. jacdac-ts does not export its own, which runs on
// wall-clock timers besides.
import {
    JD_DEVICE_IDENTIFIER_BROADCAST_HIGH_MARK,
    JD_FRAME_FLAG_COMMAND,
    JD_FRAME_FLAG_IDENTIFIER_IS_SERVICE_CLASS,
    JD_SERVICE_INDEX_BROADCAST,
    SRV_USB_BRIDGE,
    UsbBridgeCmd,
    UsbBridgeQByte,
    crc,
    jdpack,
    read32,
    write16,
} from "../jacdac"

const { Magic, LiteralMagic, FrameStart, FrameEnd } = UsbBridgeQByte
const NEWLINE = 0x0a
/** More than this is noise, or a frame whose end was lost. */
const MOST_FRAME_BYTES = 256
const MOST_LINE_BYTES = 1024

export function encodeFrame(frame: Uint8Array): Uint8Array {
    const escaped = [...frame].flatMap(byte =>
        byte === Magic ? [Magic, LiteralMagic] : [byte],
    )
    return Uint8Array.of(Magic, FrameStart, ...escaped, Magic, FrameEnd)
}

/** The frame that asks the runtime to pass Jacdac traffic to the host. */
export function enablePacketsFrame(): Uint8Array {
    const frame = jdpack("u16 u8 u8 u32 u32 u8 u8 u16", [
        0,
        4,
        JD_FRAME_FLAG_IDENTIFIER_IS_SERVICE_CLASS | JD_FRAME_FLAG_COMMAND,
        SRV_USB_BRIDGE,
        JD_DEVICE_IDENTIFIER_BROADCAST_HIGH_MARK,
        0,
        JD_SERVICE_INDEX_BROADCAST,
        UsbBridgeCmd.EnablePackets,
    ])
    write16(frame, 0, crc(frame.subarray(2)))
    return frame
}

/** Splits the port's bytes into Jacdac frames and the log lines between them. */
export class FrameDecoder {
    private frame?: number[]
    private line: number[] = []
    private isEscaped = false

    constructor(
        private readonly onFrame: (frame: Uint8Array) => void,
        private readonly onLine: (line: string) => void,
    ) {}

    push(bytes: Uint8Array): void {
        for (const byte of bytes) {
            const { isEscaped } = this
            this.isEscaped = !isEscaped && byte === Magic
            if (isEscaped) this.control(byte)
            else if (byte !== Magic) this.literal(byte)
        }
    }

    private control(code: number): void {
        if (code === LiteralMagic) this.literal(Magic)
        else if (code === FrameStart) this.frame = []
        else if (code === FrameEnd && this.frame) {
            const frame = Uint8Array.from(this.frame)
            this.frame = undefined
            // The bridge's own replies are not part of the bus.
            if (read32(frame, 4) !== SRV_USB_BRIDGE) this.onFrame(frame)
        }
    }

    private literal(byte: number): void {
        if (this.frame) {
            if (this.frame.push(byte) > MOST_FRAME_BYTES) this.frame = undefined
        } else if (byte === NEWLINE)
            this.onLine(Buffer.from(this.line.splice(0)).toString().trimEnd())
        else if (this.line.length < MOST_LINE_BYTES) this.line.push(byte)
    }
}
