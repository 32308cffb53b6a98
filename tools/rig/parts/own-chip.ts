// A display of `startSegmentDisplay`. It has no model, so it shows what its `send` was given.
import type { Digits } from "../digits"
import { hasPoint } from "../leds"
import { plain, type PartWiring, type Wire } from "../module"
import type { Net } from "../net"
import { SegmentModule } from "../segment-module"
import type { Descriptor } from "./part"

export interface OwnChipWiring extends PartWiring {
    part: "own"
    digits: number
    points?: boolean | number[]
    colon?: boolean
    colonAfter?: number
}

export interface Frame {
    segments: number[]
    colon: boolean
    brightness: number
}

const DARK: Frame = { segments: [], colon: false, brightness: 0 }

export class OwnChipModule extends SegmentModule<OwnChipWiring> {
    readonly chips = []
    frame = DARK

    /** Follows a pin that `send` has moved, for waveforms. */
    addWire(net: Net, signal: string): void {
        if (this.wires.some(wire => wire.net === net)) return
        const wire: Wire = {
            signal,
            net,
            levelAtChip: plain,
            selects: true,
            setPin() {},
        }
        this.wires.push(wire)
        this.update(wire, 0)
    }

    override powerCycle(): void {
        this.frame = DARK
    }

    upright(): Digits {
        const {
            digits,
            points = true,
            colon,
            colonAfter = digits >> 1,
        } = this.wiring
        const { frame } = this
        const lit = Array.from(
            { length: digits },
            (_, at) => frame.segments[at] ?? 0,
        )
        return {
            kind: "segments",
            lit,
            points: lit.map((_, at) => (hasPoint(points, at) ? "low" : "none")),
            colons: colon
                ? [{ after: colonAfter, lit: [frame.colon, frame.colon] }]
                : [],
            outputs: [],
            brightness: frame.brightness,
        }
    }
}

const NO_FRAME =
    "Look at the chip's supply and pins, and at how `send` sets it up."

export const ownChip: Descriptor<OwnChipWiring> = {
    name: "own",
    title: "own chip",
    colour: "red",
    check: {
        method: "names",
        advice: "Look at the order of digits and segments in `send`, at `points` and `colon`, and then at the wires.",
        frozen: {
            dark: `Nothing lights. ${NO_FRAME}`,
            lit: `Everything stays lit. ${NO_FRAME}`,
            mixed: `The digits never change. ${NO_FRAME}`,
        },
    },
    build: wiring => new OwnChipModule(wiring),
}
