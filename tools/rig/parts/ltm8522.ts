import { LTM8522Model } from "../../../src/virtual"
import { countFrom } from "../leds"
import {
    M5450_FAMILY,
    M5450_FROZEN,
    M5450Module,
    withDigits,
    type M5450Wiring,
} from "./m5450-family"
import type { Part } from "./part"

export const ltm8522: Part<M5450Wiring<"ltm8522">> = {
    ...M5450_FAMILY,
    name: "ltm8522",
    title: "LTM-8522G",
    spellings: /^ltm8522g?$/,
    start: "startLTM8522",
    colour: "green",
    check: {
        method: "outputs",
        outputs: 0,
        usual: [countFrom(1, 8), countFrom(9, 8), countFrom(17, 8)],
        lacksColon: true,
        frozen: M5450_FROZEN,
    },
    build(wiring, seed) {
        const chip = new LTM8522Model({ seed })
        const spare = {
            outputs: countFrom(4, 10),
            isOn: (pin: number) => chip.spareOutput(pin),
        }
        return new M5450Module(wiring, withDigits(chip, 8, spare))
    },
}
