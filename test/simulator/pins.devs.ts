// Every pin here but GP3 and GP9 is one that a Pico would refuse.
import { gpio, GPIOMode, LedStripLightType } from "@devicescript/core"
import { startLed } from "@devicescript/drivers"
import {
    configureHardware,
    startButton,
    startRelay,
} from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { keepAwake, spiUart, startM5481, startTM1652 } from "../../src"

const type = LedStripLightType.WS2812B_GRB
keepAwake()
configureHardware({ i2c: { pinSDA: pins.GP20, pinSCL: pins.GP21 } })
startButton({ pin: pins.GP2, name: "before" })
const strip = await startLed({ length: 2, hwConfig: { type, pin: pins.GP7 } })
await startM5481({
    data: pins.GP0,
    clock: pins.GP2,
    enable: pins.GP5,
    roleName: "one",
})
await startM5481({
    data: pins.GP3,
    clock: pins.GP6,
    enable: gpio(34),
    roleName: "two",
})
const uart = spiUart({ tx: pins.GP7 })
await startTM1652({ uart, digits: 4, roleName: "three" })
startButton({ pin: pins.GP5 })
await startLed({ length: 1, hwConfig: { type, pin: pins.GP6 } })
startRelay({ pin: gpio(2), name: "twice" })
startRelay({ pin: gpio(40), name: "absent" })
gpio(25)
pins.GP20.setMode(GPIOMode.Input)
pins.GP9.setMode(GPIOMode.Output)
const pixels = await strip.buffer()
pixels.setAt(1, 0xff8000)
await strip.show()
console.log("started")
