import { TSM5052Model } from "../../../src/virtual"
import { countFrom } from "../leds"
import {
    M5450_FAMILY,
    M5450_FROZEN,
    M5450Module,
    withDigits,
    type M5450Wiring,
} from "./m5450-family"
import type { Part } from "./part"

export const tsm5052: Part<M5450Wiring<"tsm5052">> = {
    ...M5450_FAMILY,
    name: "tsm5052",
    title: "TSM5052",
    spellings: /^tsm5[027x]52p?$/,
    start: "startTSM5052",
    colour: "red",
    check: {
        method: "outputs",
        outputs: 0,
        usual: [countFrom(1, 7), countFrom(9, 7)],
        lacksColon: true,
        frozen: M5450_FROZEN,
    },
    build: (wiring, seed) =>
        new M5450Module(wiring, withDigits(new TSM5052Model({ seed }), 7)),
}
