import { M5481Model } from "../../../src/virtual"
import { countFrom } from "../leds"
import {
    M5450_FAMILY,
    M5450_FROZEN,
    M5450Module,
    segmentsOption,
    type M5450Wiring,
} from "./m5450-family"
import type { Part } from "./part"

const OUTPUTS = 14

export const m5481: Part<M5450Wiring<"m5481">> = {
    ...M5450_FAMILY,
    name: "m5481",
    title: "M5481",
    spellings: /^mm?5481$/,
    start: "startM5481",
    options: { ...M5450_FAMILY.options, segments: segmentsOption(OUTPUTS) },
    colour: "yellow",
    check: { method: "outputs", outputs: OUTPUTS, frozen: M5450_FROZEN },
    build(wiring, seed) {
        const chip = new M5481Model({ seed })
        return new M5450Module(wiring, {
            chip,
            digits: wiring.segments ?? [countFrom(1, 7), countFrom(8, 7)],
            outputs: countFrom(1, OUTPUTS),
            isOn: output => chip.driverOutput(output),
        })
    },
}
