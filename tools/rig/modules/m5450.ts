import {
    LTM8522Model,
    M5450Model,
    M5481Model,
    TSM5052Model,
} from "../../../src/virtual"
import type { Segments } from "../picture"
import type { M5450Wiring } from "../wiring"
import { countFromOne, lightUp, type Leds } from "./leds"
import { Module, plain, restingAt, type Wire } from "./module"

/** A part, with its outputs under the numbers that its options use. */
interface Package {
    chip: M5450Model
    digits: number[][]
    outputs: number[]
    isOn(output: number): boolean
}

const run = (first: number, count: number): number[] =>
    countFromOne(count).map(n => first + n - 1)

/** The outputs of built-in digits have no number that a user knows, so here they count from this. */
const BUILT_IN = 100

function withDigits(
    chip: TSM5052Model | LTM8522Model,
    segments: number,
): Package {
    return {
        chip,
        digits: chip
            .lit()
            .map((_, digit) => run(BUILT_IN + 8 * digit, segments)),
        outputs: chip instanceof LTM8522Model ? run(4, 10) : [],
        isOn(output) {
            if (output < BUILT_IN)
                return (chip as LTM8522Model).spareOutput(output)
            const at = output - BUILT_IN
            return ((chip.lit()[at >> 3] >> (at & 7)) & 1) === 1
        },
    }
}

function packageOf(
    { part, segments, outputs }: M5450Wiring,
    seed: number,
): Package {
    if (part === "tsm5052") return withDigits(new TSM5052Model({ seed }), 7)
    if (part === "ltm8522") return withDigits(new LTM8522Model({ seed }), 8)
    if (part === "m5481") {
        const chip = new M5481Model({ seed })
        return {
            chip,
            digits: segments ?? [run(1, 7), run(8, 7)],
            outputs: countFromOne(14),
            isOn: output => chip.driverOutput(output),
        }
    }
    const chip = new M5450Model({ seed })
    return {
        chip,
        digits: segments ?? [],
        outputs: countFromOne(outputs ?? 34),
        isOn: output => chip.output(output),
    }
}

export class M5450Module extends Module<M5450Wiring> {
    readonly chips: [M5450Model]
    /** The analogue brightness input: at its maximum, unless a dimmer feeds it. */
    brightness = 1
    private readonly leds: Leds
    private readonly isOn: Package["isOn"]

    constructor(wiring: M5450Wiring, seed: number) {
        super(wiring)
        const { chip, digits, outputs, isOn } = packageOf(wiring, seed)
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
                line: data,
                levelAtChip: plain,
                selects: enable === undefined,
            },
            { ...pin("clock"), line: clock, levelAtChip: restingAt(0) },
        )
        if (enable === undefined) chip.setPin("enable", 0, -1)
        else
            this.wires.push({
                ...pin("enable"),
                line: enable,
                levelAtChip: restingAt(1),
                selects: true,
            })
    }

    picture(): Segments {
        return lightUp(this.leds, this.isOn, this.brightness)
    }
}
