// What the parts with an M5450 in them have in common.
import type { M5450Model } from "../../../src/virtual"
import type { Digits } from "../digits"
import { countFrom, lightUp, type Leds } from "../leds"
import { plain, restingAt, type PartWiring, type Wire } from "../module"
import type { Net } from "../net"
import { SegmentModule } from "../segment-module"
import { list, SEGMENT_OPTIONS, whole } from "./options"
import type { FrozenAdvice, Part, Schema } from "./part"

export interface M5450Wiring<Name extends string = string> extends PartWiring {
    part: Name
    data: Net
    clock: Net
    enable?: Net
    segments?: number[][]
    outputs?: number
    colon?: number[]
    colonAfter?: number
    /** The role of the light bulb on its brightness input. */
    dimmer?: string
}

export const M5450_FAMILY = {
    pins: {
        data: { description: "DATA.", required: true, shared: "with enable" },
        clock: { description: "CLOCK.", required: true, shared: "always" },
        enable: {
            description:
                "DATA ENABLE. Leave it out when it is tied low. Parts that share data and clock each need one.",
        },
    },
    options: {
        ...SEGMENT_OPTIONS,
        colon: list(
            whole(1, 35),
            0,
            2,
            "The one or two spare outputs that light a colon.",
        ),
    },
    required: [],
    layout: ["segments", "outputs", "colon", "colonAfter"],
} satisfies Partial<Part>

export const M5450_FROZEN: FrozenAdvice = {
    dark: "Nothing lights. Look at DATA, at CLOCK, at DATA ENABLE, which must go low, at the resistor to the brightness input, and at both supplies. If another part works on the same data and clock, suspect DATA ENABLE first.",
    lit: "Everything stays lit: DATA is stuck high.",
    mixed: "The outputs never change: CLOCK is open or stuck, or DATA ENABLE stays high.",
}

export function segmentsOption(outputs: number): Schema {
    return list(
        list(whole(1, outputs), 7, 8),
        0,
        5,
        "For each digit from the left, the outputs of A to G and, if it has one, the point. The other outputs are spare.",
    )
}

/** A chip as a part has it, with its outputs under the numbers that the part's options use. */
export interface Package {
    chip: M5450Model
    digits: number[][]
    outputs: number[]
    isOn(output: number): boolean
}

/** The outputs of built-in digits have no number that a user knows, so here they count from this. */
const BUILT_IN = 100

/** A package with digits of so many `segments` in it. */
export function withDigits(
    chip: M5450Model & { lit(): number[] },
    segments: number,
    spare: Pick<Package, "outputs" | "isOn"> = {
        outputs: [],
        isOn: () => false,
    },
): Package {
    return {
        chip,
        digits: chip
            .lit()
            .map((_, digit) => countFrom(BUILT_IN + 8 * digit, segments)),
        outputs: spare.outputs,
        isOn(output) {
            if (output < BUILT_IN) return spare.isOn(output)
            const at = output - BUILT_IN
            return ((chip.lit()[at >> 3] >> (at & 7)) & 1) === 1
        },
    }
}

export class M5450Module extends SegmentModule<M5450Wiring> {
    readonly chips: [M5450Model]
    override readonly lacksDimmer = !this.wiring.dimmer
    /** The analogue brightness input: at its maximum, unless a dimmer feeds it. */
    brightness = 1
    private readonly leds: Leds
    private readonly isOn: Package["isOn"]

    constructor(wiring: M5450Wiring, { chip, digits, outputs, isOn }: Package) {
        super(wiring)
        const {
            data,
            clock,
            enable,
            colon = [],
            colonAfter = digits.length >> 1,
        } = wiring
        this.chips = [chip]
        this.leds = { digits, outputs, colon, colonAfter }
        this.isOn = isOn
        const pin = (signal: string): Pick<Wire, "signal" | "setPin"> => ({
            signal,
            setPin: (level: number, timeUs: number) =>
                chip.setPin(signal, level, timeUs),
        })
        this.wires.push(
            {
                ...pin("data"),
                net: data,
                levelAtChip: plain,
                selects: enable === undefined,
            },
            { ...pin("clock"), net: clock, levelAtChip: restingAt(0) },
        )
        if (enable === undefined) chip.setPin("enable", 0, -1)
        else
            this.wires.push({
                ...pin("enable"),
                net: enable,
                levelAtChip: restingAt(1),
                selects: true,
            })
    }

    upright(): Digits {
        return lightUp(this.leds, this.isOn, this.brightness)
    }
}
