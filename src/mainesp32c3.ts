// The pins are in boards/esp32c3_displays.board.json.
import { pins } from "@dsboard/esp32c3_displays"
import { startNumericParts } from "./firmware/ready"

const firmware = await startNumericParts({
    data: pins.M5450_DATA,
    clock: pins.M5450_CLOCK,
    enables: [pins.TSM5052_ENABLE, pins.LTM8522_ENABLE, pins.M5481_ENABLE],
    tm1652: { tx: pins.TM1652_TX },
})
await firmware.run()
