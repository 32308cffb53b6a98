// Four displays and some inputs, for the tests of the bench page. They edit a copy at the two marks.
import { Humidity, Temperature } from "@devicescript/core"
import {
    startButton,
    startBuzzer,
    startLightBulb,
    startPotentiometer,
    startRelay,
    startRotaryEncoder,
    startServo,
    startSwitch,
} from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import {
    joinDisplays,
    spiUart,
    startLTM8522,
    startTM1652,
    startTSM5052,
} from "devicescript-led-displays"

// FIRST
startButton({ pin: pins.GP12, name: "unused" })
const go = startButton({ pin: pins.GP7, name: "go" })
const mode = startSwitch({ pin: pins.GP8, name: "mode" })
const knob = startRotaryEncoder({
    pin0: pins.GP9,
    pin1: pins.GP10,
    clicksPerTurn: 24,
    name: "knob",
})
const level = startPotentiometer({ pin: pins.GP26, name: "level" })
const buzzer = startBuzzer({ pin: pins.GP14, name: "buzzer" })
const arm = startServo({ pin: pins.GP16, name: "arm" })
const relay = startRelay({ pin: pins.GP17, name: "relay" })
const lamp = startLightBulb({ pin: pins.GP18, dimmable: true, name: "lamp" })
new Humidity("<b>damp")

const bus = { data: pins.GP2, clock: pins.GP3 }
const left = await startLTM8522({
    ...bus,
    enable: pins.GP4,
    dimmer: startLightBulb({ pin: pins.GP6, dimmable: true }),
    roleName: "left",
})
const right = await startTSM5052({
    ...bus,
    enable: pins.GP5,
    roleName: "right",
})
const line = await joinDisplays([left, right], { roleName: "line" })
const thermometer = await startTM1652({
    uart: spiUart({ tx: pins.GP19 }),
    digits: 4,
    characterScreen: true,
    roleName: "thermometer",
})
await line.showNumber(12345)

go.down.subscribe(async () => {
    console.log("go down")
    await buzzer.playNote(440, 1, 100)
})
go.up.subscribe(() => console.log("go up"))
go.hold.subscribe(() => console.log("go held"))
mode.on.subscribe(async () => {
    await relay.enabled.write(true)
    await arm.enabled.write(true)
})
knob.reading.subscribe(() => {})
level.reading.subscribe(async share => await lamp.intensity.write(share))
let celsius: number
new Temperature().reading.subscribe(async reading => {
    if (reading !== celsius)
        await thermometer.showNumber(reading, { decimals: 1, suffix: "°" })
    celsius = reading
})
// LAST
