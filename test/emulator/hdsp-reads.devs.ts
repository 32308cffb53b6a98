import { pins } from "@dsboard/pico_displays"
import { hdspPins } from "../../benchmark/programs/displays.devs"
import { keepAwake, startHDSP253x } from "../../src/index"

keepAwake()
const display = await startHDSP253x({
    ...hdspPins(),
    wr: pins.GP26,
    rd: pins.GP27,
    direction: pins.GP28,
})

const slot = await display.defineCharacter("♥", hex`00 0a 1f 1f 0e 04 00`)
await display.showText("Read ♥ 1")
await display.setFlash(2, true)
await display.setBrightness(0.4)

console.log("slot", slot)
console.log("characters", (await display.readCharacters()).toString("hex"))
console.log("flash", (await display.readFlash()).toString("hex"))
console.log("control", await display.readControlWord())
console.log("rows", (await display.readUserCharacter(slot)).toString("hex"))
console.log("passed", await display.selfTest())
