import { LINES, type Line } from "../../src/simulator/lines"
import type { Part } from "./picture"

const m5450 = (enable: Line): Record<string, Line> => ({
    data: "data",
    clock: "clock",
    enable,
})

/** For each part, the line on each of its pins. */
export const WIRING: Record<Part, Record<string, Line>> = {
    tsm5052: m5450("tsm5052_enable"),
    ltm8522: m5450("ltm8522_enable"),
    m5481: m5450("m5481_enable"),
    tm1652: { sda: "sda" },
    hdsp253x: Object.fromEntries(
        LINES.slice(LINES.indexOf("d0")).map(line => [line, line]),
    ),
}

/** The line that moves whenever this part is sent something, and for no other part. */
export const SELECT_LINE: Record<Part, Line> = {
    tsm5052: "tsm5052_enable",
    ltm8522: "ltm8522_enable",
    m5481: "m5481_enable",
    tm1652: "sda",
    hdsp253x: "ce",
}
