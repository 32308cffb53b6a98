// One write of each kind to the ready firmware, for the tests of its planned reboot.
import {
    brightnessWrite,
    numberWrite,
    textWrite,
    type Write,
} from "../../tools/bus/writes"
import { CMD_SET_REG, SystemReg } from "../../tools/jacdac"
import type { Rig } from "../../tools/rig/rig"

const bytesWrite = (service: string, bytes: number[]): Write => ({
    service,
    command: CMD_SET_REG | SystemReg.Value,
    data: Uint8Array.from(bytes),
})

export const DOTS = Array.from({ length: 40 }, (_, column) => column + 1)

export const CLIENT_WRITES = [
    textWrite({ text: "tsm5052_text" }, "é°"),
    numberWrite({ digits: "ltm8522" }, "2.71828"),
    bytesWrite("m5481", [0x49, 0x36]),
    // As long as a packet can be.
    textWrite({ text: "tm1652_text" }, "".padEnd(236, "17")),
    brightnessWrite("tm1652", 0.2),
    bytesWrite("hdsp253x_dots", DOTS),
    brightnessWrite("hdsp253x", 0.4),
]

/** What the TM1652 goes on to light. */
export const SCROLL_VIEWS = [
    [0x07, 0x06, 0x07, 0x06],
    [0x06, 0x07, 0x06, 0x07],
    [0x07, 0x06, 0x07, 0x06],
]

/** All that `CLIENT_WRITES` lights, but for the scrolling text. */
export function stillPictures(rig: Rig) {
    const hdsp = rig.picture("hdsp253x")
    return {
        tsm5052: rig.picture("tsm5052").lit,
        ltm8522: rig.picture("ltm8522").lit,
        m5481: rig.picture("m5481").lit,
        tm1652: rig.picture("tm1652").brightness,
        hdsp253x: hdsp.kind === "matrix" && [hdsp.dots, hdsp.brightness],
    }
}
