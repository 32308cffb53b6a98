import { millis, sleep } from "@devicescript/core"
import {
    Display,
    NoticeFormat,
    SegmentDisplayOptions,
    SegmentFrame,
    startSegmentDisplay,
} from "../../../src"

const SHAPES = hex`00 3f 06 5b 4f 66 6d 7d 07 7f 6f 40 76 30 38`
const CHARACTERS = " 0123456789-HIL"

/** What some digits read as. The letters are H, I and L. */
export function read(segments: Buffer | number[]) {
    let text = ""
    for (let i = 0; i < segments.length; i++) {
        text += CHARACTERS[SHAPES.indexOf(segments[i] & 0x7f)] ?? "?"
        if (segments[i] & 0x80) text += "."
    }
    return text
}

/** A chip of the user's own that remembers what it is sent. */
export class Recorder {
    last: SegmentFrame
    delayMs = 0
    isBroken = false
    times: number[] = []
    private texts: string[] = []

    async send(frame: SegmentFrame) {
        if (this.delayMs) await sleep(this.delayMs)
        if (this.isBroken) throw new Error("unplugged")
        this.last = frame
        if (this.texts.push(this.text()) > 60) this.texts.shift()
        if (this.times.push(millis()) > 60) this.times.shift()
    }

    /** A lit colon comes last. */
    text() {
        return read(this.last.segments) + (this.last.colon ? ":" : "")
    }

    /** Every frame since the last call. */
    take() {
        const texts = this.texts.join("|")
        this.texts = []
        this.times = []
        return texts
    }
}

export async function ownChip(options: Partial<SegmentDisplayOptions> = {}) {
    const chip = new Recorder()
    const display = await startSegmentDisplay({
        digits: 4,
        refreshMs: 0,
        send: chip.send,
        ...options,
    })
    chip.take()
    return { chip, display }
}

/** Calls `notify` in a fiber of its own. `result` is undefined until that resolves. */
export async function announce(
    display: Display,
    text: string,
    format?: NoticeFormat,
) {
    const call = { result: undefined as boolean, hasBegun: false }
    const run = async () => {
        call.hasBegun = true
        call.result = await display.notify(text, format)
    }
    const fiber = run.start()
    while (!call.hasBegun) await sleep(0)
    return { call, fiber }
}

export function about(ms: number, wanted: number, what: string) {
    if (Math.abs(ms - wanted) > 25)
        throw new Error(`${what}: expected about ${wanted} ms, got ${ms}`)
}
