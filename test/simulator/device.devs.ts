// One of each kind of hardware that the bench stands in for. It logs what it is told.
import * as ds from "@devicescript/core"
import {
    startButton,
    startBuzzer,
    startGamepad,
    startLightBulb,
    startPotentiometer,
    startRelay,
    startRotaryEncoder,
    startSwitch,
} from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { startLTM8522 } from "../../src"

// Out of the order of their names, in which the runtime would bind them.
const stop = startButton({ pin: pins.GP6, name: "stop" })
const go = startButton({ pin: pins.GP7, name: "go" })
const mode = startSwitch({ pin: pins.GP8 })
const knob = startRotaryEncoder({
    pin0: pins.GP9,
    pin1: pins.GP10,
    clicksPerTurn: 20,
    name: "knob",
})
const level = startPotentiometer({ pin: pins.GP26, name: "level" })
const pad = startGamepad({ pinA: pins.GP17, pinAX: pins.GP28, name: "pad" })
const buzzer = startBuzzer({ pin: pins.GP11, name: "buzzer" })
const relay = startRelay({ pin: pins.GP12, name: "relay" })
const lamp = startLightBulb({ pin: pins.GP13, dimmable: true, name: "lamp" })
const dimmer = startLightBulb({ pin: pins.GP5, dimmable: true, name: "dimmer" })
const air = new ds.Temperature("<b>air\u001b")
const screen = new ds.CharacterScreen("screen")
new ds.Microphone("microphone")

const meter = await startLTM8522({
    data: pins.GP2,
    clock: pins.GP3,
    enable: pins.GP4,
    dimmer,
    roleName: "meter",
    refreshMs: 100,
})
await meter.setBrightness(0.5)

stop.down.subscribe(() => console.log("stop down"))
stop.up.subscribe(() => console.log("stop up"))
stop.hold.subscribe(() => console.log("stop held"))
go.down.subscribe(async () => await buzzer.playNote(440, 1, 1000))
mode.on.subscribe(async () => await relay.enabled.write(true))
mode.off.subscribe(async () => await relay.enabled.write(false))
knob.reading.subscribe(async clicks => await meter.showNumber(clicks))
level.reading.subscribe(async value => await lamp.intensity.write(value))
pad.change.subscribe(buttons => console.log(`pad ${buttons}`))
screen.binding().subscribe(bound => console.log(`screen bound: ${bound}`))
let celsius: number
air.reading.subscribe(value => {
    if (value !== celsius) console.log(`air ${value}`)
    celsius = value
})

const door = pins.GP14
door.setMode(ds.GPIOMode.InputPullUp)
pins.GP15.setMode(ds.GPIOMode.Output)
pins.GP27.setMode(ds.GPIOMode.AnalogIn)
door.subscribe(level => {
    pins.GP15.write(level)
    console.log(`door ${level}, analog ${pins.GP27.value}`)
})
console.log(`${await knob.clicksPerTurn.read()} clicks a turn`)
