import { LINES } from "../../../src/simulator/lines"
import * as probe from "../../../src/simulator/protocol"
import { isLargeFrame } from "../../jacdac"
import type { Rig } from "../../rig/rig"

/** The nominal time of a pin write, near its cost on an RP2040. */
const WRITE_US = 10
const TOPIC_OFFSET = 16
const TOPIC = Buffer.from(`${probe.TOPIC}\0`)

/** Plays what the simulator firmware's probes report onto a rig. */
export class ProbeReader {
    private nextSerial = 0
    private firmwareUs = 0
    private nowUs = 0

    constructor(private readonly rig: Rig) {}

    /** Takes any frame from the hub, and ignores those of others. */
    receive(frame: Uint8Array): void {
        if (!isLargeFrame(frame)) return
        const body = Buffer.from(frame.subarray(TOPIC_OFFSET))
        if (!TOPIC.equals(body.subarray(0, TOPIC.length))) return
        const message = body.subarray(TOPIC.length)
        if (message.length < probe.SERIAL_BYTES) return

        const serial = message.readUInt32LE()
        // The program has started again, and its clock with it. The chips have not.
        if (serial === 0) this.firmwareUs = 0
        else if (serial !== this.nextSerial)
            this.rig.complain("simulator: pin activity was lost")
        this.nextSerial = serial + 1
        this.play(message.subarray(probe.SERIAL_BYTES))
    }

    private play(records: Buffer): void {
        for (let at = 0; at < records.length;) {
            const record = records[at]
            if (record & probe.TIMED) {
                if (at + probe.TIMED_BYTES > records.length) return
                const firmwareUs = records.readDoubleLE(at + 1)
                this.nowUs += firmwareUs - this.firmwareUs
                this.firmwareUs = firmwareUs
                at += probe.TIMED_BYTES
            } else {
                this.nowUs += WRITE_US
                at++
            }
            const line = LINES[record & probe.LINE_MASK]
            const level =
                record & probe.RELEASED ? -1 : record & probe.HIGH ? 1 : 0
            if (line) this.rig.setPin(line, level, this.nowUs)
            else this.rig.advance(this.nowUs)
        }
    }
}
