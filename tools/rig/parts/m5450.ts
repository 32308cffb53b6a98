import { M5450Model } from "../../../src/virtual"
import { countFrom } from "../leds"
import {
    M5450_FAMILY,
    M5450_FROZEN,
    M5450Module,
    segmentsOption,
    type M5450Wiring,
} from "./m5450-family"
import { whole } from "./options"
import type { Part } from "./part"

const USUAL_OUTPUTS = 34
const MOST_OUTPUTS = 35

export const m5450: Part<M5450Wiring<"m5450">> = {
    ...M5450_FAMILY,
    name: "m5450",
    title: "M5450",
    spellings: /^mm?545[01]$/,
    start: "startM5450",
    options: {
        ...M5450_FAMILY.options,
        segments: segmentsOption(MOST_OUTPUTS),
        outputs: whole(
            USUAL_OUTPUTS,
            MOST_OUTPUTS,
            "35 for an M5451. Default: 34.",
        ),
    },
    required: ["segments"],
    colour: "red",
    check: { method: "outputs", outputs: MOST_OUTPUTS, frozen: M5450_FROZEN },
    build(wiring, seed) {
        const chip = new M5450Model({ seed })
        return new M5450Module(wiring, {
            chip,
            digits: wiring.segments ?? [],
            outputs: countFrom(1, wiring.outputs ?? USUAL_OUTPUTS),
            isOn: output => chip.output(output),
        })
    },
}
