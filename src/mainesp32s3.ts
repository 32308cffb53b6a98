// The pins are in boards/esp32s3_displays.board.json.
import { pins } from "@dsboard/esp32s3_displays"
import { addHdsp, startNumericParts } from "./firmware/ready"

const firmware = await startNumericParts({
    data: pins.M5450_DATA,
    clock: pins.M5450_CLOCK,
    enables: [pins.TSM5052_ENABLE, pins.LTM8522_ENABLE, pins.M5481_ENABLE],
    tm1652: { tx: pins.TM1652_TX },
})
await addHdsp(firmware, {
    // prettier-ignore
    data: [
        pins.HDSP_D0, pins.HDSP_D1, pins.HDSP_D2, pins.HDSP_D3,
        pins.HDSP_D4, pins.HDSP_D5, pins.HDSP_D6, pins.HDSP_D7,
    ],
    // prettier-ignore
    address: [pins.HDSP_A0, pins.HDSP_A1, pins.HDSP_A2, pins.HDSP_A3, pins.HDSP_A4],
    ce: pins.HDSP_CE,
    flash: pins.HDSP_FL,
    reset: pins.HDSP_RST,
})
await firmware.run()
