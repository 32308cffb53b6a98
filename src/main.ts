// The ready firmware for the bench and the simulator. Unlike the Pico's, its HDSP has WR and RD on pins of their own.
import { pins } from "@dsboard/pico"
import { addHdsp, startNumericParts } from "./firmware/ready"

const firmware = await startNumericParts({
    data: pins.GP2,
    clock: pins.GP3,
    enables: [pins.GP1, pins.GP4, pins.GP5],
    // Resting high, the pin shows a UART decoder nothing but the frames.
    tm1652: { tx: pins.GP19, restsHigh: true },
})
await addHdsp(firmware, {
    // prettier-ignore
    data: [pins.GP6, pins.GP7, pins.GP8, pins.GP9, pins.GP10, pins.GP11, pins.GP12, pins.GP13],
    address: [pins.GP14, pins.GP15, pins.GP16, pins.GP17, pins.GP18],
    ce: pins.GP20,
    wr: pins.GP26,
    rd: pins.GP27,
    flash: pins.GP21,
    reset: pins.GP22,
})
await firmware.run()
