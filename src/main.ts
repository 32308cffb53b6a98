// The ready firmware for the bench and the simulator. Unlike the Pico's, its HDSP has WR and RD on pins of their own.
import { pins } from "@dsboard/pico"
import { runReferenceFirmware } from "./firmware/reference"
import { spiUart } from "./index"

const data = pins.GP2
const clock = pins.GP3

await runReferenceFirmware({
    tsm5052: { data, clock, enable: pins.GP1 },
    ltm8522: { data, clock, enable: pins.GP4 },
    m5481: { data, clock, enable: pins.GP5 },
    // Resting high, the line shows a UART decoder nothing but the frames.
    tm1652: { uart: spiUart({ tx: pins.GP19, restsHigh: true }) },
    hdsp253x: {
        data: [
            pins.GP6,
            pins.GP7,
            pins.GP8,
            pins.GP9,
            pins.GP10,
            pins.GP11,
            pins.GP12,
            pins.GP13,
        ],
        address: [pins.GP14, pins.GP15, pins.GP16, pins.GP17, pins.GP18],
        ce: pins.GP20,
        wr: pins.GP26,
        rd: pins.GP27,
        flash: pins.GP21,
        reset: pins.GP22,
    },
})
