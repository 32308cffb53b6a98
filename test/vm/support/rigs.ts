import {
    HDSP253xOptions,
    startHDSP253x,
    startTM1652,
    TM1652Options,
} from "../../../src"
import { BaseDisplay } from "../../../src/display/base"
import { BlinkOf, markBlinking } from "../../../src/display/blink"
import {
    HDSP253xModel,
    M5450Model,
    TM1652Model,
    VirtualClock,
    VirtualPin,
    VirtualUart,
} from "../../../src/virtual"
import { newClock } from "./clock"
import { toHex } from "./expect"

export function m5450Pins(model: M5450Model, time = newClock()) {
    return {
        data: new VirtualPin(time, model, "data"),
        clock: new VirtualPin(time, model, "clock"),
        enable: new VirtualPin(time, model, "enable"),
    }
}

/** An ideal line that keeps its last frames, and can be made to fail. */
export class RecordingUart {
    frames: string[] = []
    attempts = 0
    broken = false
    private line: VirtualUart

    constructor(model: TM1652Model, time = newClock()) {
        this.line = new VirtualUart(model, time)
    }

    async sendFrame(frame: Buffer) {
        this.attempts++
        if (this.broken) throw new Error("unplugged")
        if (this.frames.push(toHex(frame)) > 8) this.frames.shift()
        await this.line.sendFrame(frame)
    }

    /** The frames since the last call. */
    take() {
        const frames = this.frames.join(" ")
        this.frames = []
        return frames
    }
}

const started: object[] = []

/** A TM1652 on its model. Unless told otherwise it has four digits and no refresh, so that frames can be counted. */
export async function tm1652Rig(options: Partial<TM1652Options> = {}) {
    const digits = options.digits ?? 4
    const model = new TM1652Model({ digits })
    const uart = new RecordingUart(model)
    const display = await startTM1652({
        uart,
        digits,
        refreshMs: 0,
        ...options,
    })
    started.push(display)
    return { model, uart, display }
}

/** A service lives for ever, and through its display so would every rig. The heap holds only a few. */
export function dismantle(display: object) {
    const { part } = (display as BaseDisplay).view.runs[0]
    for (const activity of part.activities.slice()) activity.end()
    markBlinking(part.whole(), BlinkOf.Display, false)
    part.sender.fiber?.terminate()
    for (const held of [display, part, part.sender])
        for (const key of Object.keys(held))
            delete (held as Record<string, unknown>)[key]
}

export function dismantleDisplays() {
    while (started.length) dismantle(started.pop())
}

/**
 * HDSP chips on one bus, with the named control pins.
 *
 * @devsWhenUsed
 */
export class HdspRig {
    time: VirtualClock = newClock()
    chips: HDSP253xModel[] = []
    pins: VirtualPin[] = []
    options: HDSP253xOptions

    constructor(lines = "wr flash reset", count = 1, failSelfTest = false) {
        const ce: VirtualPin[] = []
        for (let i = 0; i < count; i++) {
            const chip = new HDSP253xModel({
                seed: i + 1,
                failSelfTest: failSelfTest && i === count - 1,
            })
            const pin = new VirtualPin(this.time, chip, "ce")
            if (!lines.includes("wr")) pin.connect(chip, "wr")
            this.chips.push(chip)
            this.pins.push(pin)
            ce.push(pin)
        }
        this.options = { data: [], address: [], ce: count > 1 ? ce : ce[0] }
        for (let i = 0; i < 8; i++) this.options.data.push(this.line("d" + i))
        for (let i = 0; i < 5; i++)
            this.options.address.push(this.line("a" + i))
        if (lines.includes("wr")) this.options.wr = this.line("wr")
        if (lines.includes("flash")) this.options.flash = this.line("fl")
        if (lines.includes("reset")) this.options.reset = this.line("rst")
        if (lines.includes("rd")) this.options.rd = this.line("rd")
        if (lines.includes("direction"))
            this.options.direction = new VirtualPin(this.time)
    }

    async start(options: Partial<HDSP253xOptions> = {}) {
        const display = await startHDSP253x({
            ...this.options,
            refreshMs: 0,
            ...options,
        })
        started.push(display)
        return display
    }

    private line(name: string) {
        const pin = new VirtualPin(this.time)
        for (const chip of this.chips) pin.connect(chip, name)
        this.pins.push(pin)
        return pin
    }

    /** Needs the WR line. */
    afterEachCycle(look: () => void) {
        const setPin = (_: string, level: number) => {
            if (level === 1) look()
        }
        ;(this.options.wr as VirtualPin).connect({ setPin }, "wr")
    }

    writeCycles() {
        let cycles = 0
        for (const chip of this.chips) cycles += chip.writeCount
        return cycles
    }

    /** The rows of a cell of the line, as hex. */
    dots(cell: number) {
        return toHex(this.chips[cell >> 3].dots(cell & 7))
    }

    pinWrites() {
        let writes = 0
        for (const pin of this.pins) writes += pin.writes
        return writes
    }

    /** The ASCII in the chips, with * for a user character. */
    text() {
        let text = ""
        for (const chip of this.chips)
            for (const code of chip.characters())
                text += code < 0x80 ? String.fromCharCode(code) : "*"
        return text
    }
}
