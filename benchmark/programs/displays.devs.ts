import { pins } from "@dsboard/pico_displays"
import {
    HDSP253xDisplay,
    HDSP253xOptions,
    keepAwake,
    SegmentDisplay,
    spiUart,
    startHDSP253x,
    startLTM8522,
    startM5481,
    startTM1652,
    startTSM5052,
} from "../../src/index"

export interface Displays {
    tsm5052: SegmentDisplay
    ltm8522: SegmentDisplay
    m5481: SegmentDisplay
    tm1652: SegmentDisplay
    hdsp253x: HDSP253xDisplay
}

export function hdspPins(): HDSP253xOptions {
    return {
        data: [
            pins.HDSP_D0,
            pins.HDSP_D1,
            pins.HDSP_D2,
            pins.HDSP_D3,
            pins.HDSP_D4,
            pins.HDSP_D5,
            pins.HDSP_D6,
            pins.HDSP_D7,
        ],
        address: [
            pins.HDSP_A0,
            pins.HDSP_A1,
            pins.HDSP_A2,
            pins.HDSP_A3,
            pins.HDSP_A4,
        ],
        ce: pins.HDSP_CE,
        flash: pins.HDSP_FL,
        reset: pins.HDSP_RST,
    }
}

/** All five on the Pico's wiring, each with its Jacdac service and nothing optional. */
export async function startDisplays(
    inverted: boolean,
    fonts?: HDSP253xOptions["fonts"],
): Promise<Displays> {
    keepAwake()
    const data = pins.M5450_DATA
    const clock = pins.M5450_CLOCK
    return {
        tsm5052: await startTSM5052({
            roleName: "tsm5052",
            data,
            clock,
            enable: pins.TSM5052_ENABLE,
        }),
        ltm8522: await startLTM8522({
            roleName: "ltm8522",
            data,
            clock,
            enable: pins.LTM8522_ENABLE,
        }),
        m5481: await startM5481({
            roleName: "m5481",
            data,
            clock,
            enable: pins.M5481_ENABLE,
        }),
        tm1652: await startTM1652({
            roleName: "tm1652",
            uart: spiUart({ tx: pins.TM1652_TX, inverted }),
            digits: 4,
        }),
        hdsp253x: await startHDSP253x({
            roleName: "hdsp253x",
            fonts,
            ...hdspPins(),
        }),
    }
}
