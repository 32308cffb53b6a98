import { GPIOMode } from "@devicescript/core"
import { Lit } from "../display/lit"
import { Pin, SetMode } from "../wire/pin"
import { Dimmer } from "./dimmer"
import { LedMap } from "./led-map"
import { WiredDriver } from "./wired-display"

/** Bit operators are 32 bits wide, so frame bits 1 to 24 are one word and 25 to 35 another. */
const HEAD_BITS = 24
const FRAME_BYTES = 5
const FRAME_CLOCKS = 36
const TOGGLE = GPIOMode.OutputHigh ^ GPIOMode.OutputLow

/**
 * The 36-bit frame of the M5450 family. Between frames, data and clock rest low and enable high,
 * so chips can share them. One pin write outlasts every setup, hold and pulse time of the sheet.
 */
export class M5450Driver implements WiredDriver {
    dimmer: Dimmer = undefined
    private data: SetMode
    private clock: SetMode
    private enable: SetMode
    private head: number
    private tail: number

    constructor(
        readonly leds: LedMap,
        data: Pin,
        clock: Pin,
        enable: Pin,
    ) {
        this.data = data.setMode
        this.clock = clock.setMode
        this.enable = enable?.setMode
    }

    async send(lit: Lit, everything: boolean): Promise<void> {
        const { leds } = this
        const { brightness } = lit
        const isOn = brightness > 0
        const cells = isOn ? lit.cells : hex``
        const frame = leds.frameOf(FRAME_BYTES, cells, isOn && lit.isColonLit)
        this.shiftOut(
            frame.getAt(0, "i32") & ((1 << HEAD_BITS) - 1),
            frame.getAt(HEAD_BITS >> 3, "u16"),
            everything,
        )
        // The spare outputs take their current from the same input, so they keep it on.
        const level = !isOn && leds.sparesOn.length ? 1 : brightness
        if (this.dimmer) await this.dimmer.dim(level, everything)
    }

    /**
     * Finishes any frame that a restart or a stray pulse has begun. That latches leftovers and leaves
     * the chip selected, so a frame must follow at once. A chip that is in step notices nothing.
     */
    private resynchronise(): void {
        const { data, clock, enable } = this
        data(GPIOMode.OutputLow)
        clock(GPIOMode.OutputLow)
        // A high enable may shut out the clock too: the sheets do not say.
        if (enable) enable(GPIOMode.OutputLow)
        for (let i = 0; i < FRAME_CLOCKS - 1; i++) {
            clock(GPIOMode.OutputHigh)
            clock(GPIOMode.OutputLow)
        }
    }

    /** Sends a frame, unless the chip holds it and `isInDoubt` is false. The lowest bit of each word goes first. */
    private shiftOut(head: number, tail: number, isInDoubt: boolean): void {
        if (head === this.head && tail === this.tail && !isInDoubt) return
        // Without an enable pin, the chip has been listening to every disturbance on its wires.
        if (isInDoubt || !this.enable) this.resynchronise()
        this.head = head
        this.tail = tail
        // A local is the cheapest thing to call, and a set bit of `edges` is a change of level.
        const { data, clock, enable } = this
        const first = (head << 1) | 1
        const second = (tail << 1) | (head >> (HEAD_BITS - 1))
        const secondEdges =
            second ^ ((second << 1) | ((first >> (HEAD_BITS - 1)) & 1))
        let edges = first ^ (first << 1)
        let level = GPIOMode.OutputLow
        if (enable) enable(GPIOMode.OutputLow)
        let sent = 0
        // Four bits a turn, because a turn of the loop costs as much as four clock writes.
        for (; sent < FRAME_CLOCKS; sent += 4, edges >>= 4) {
            if (sent >= HEAD_BITS) {
                if (sent === HEAD_BITS) edges = secondEdges
                if (!edges) break
            }
            if (edges & 1) data((level ^= TOGGLE))
            clock(GPIOMode.OutputHigh)
            clock(GPIOMode.OutputLow)
            if (edges & 2) data((level ^= TOGGLE))
            clock(GPIOMode.OutputHigh)
            clock(GPIOMode.OutputLow)
            if (edges & 4) data((level ^= TOGGLE))
            clock(GPIOMode.OutputHigh)
            clock(GPIOMode.OutputLow)
            if (edges & 8) data((level ^= TOGGLE))
            clock(GPIOMode.OutputHigh)
            clock(GPIOMode.OutputLow)
        }
        // Most frames end in outputs that are all off, and those take nothing but clocks.
        for (; sent < FRAME_CLOCKS; sent += 4) {
            clock(GPIOMode.OutputHigh)
            clock(GPIOMode.OutputLow)
            clock(GPIOMode.OutputHigh)
            clock(GPIOMode.OutputLow)
            clock(GPIOMode.OutputHigh)
            clock(GPIOMode.OutputLow)
            clock(GPIOMode.OutputHigh)
            clock(GPIOMode.OutputLow)
        }
        if (level !== GPIOMode.OutputLow) data(GPIOMode.OutputLow)
        if (enable) enable(GPIOMode.OutputHigh)
    }
}
