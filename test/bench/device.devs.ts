// A device for the tests of `startBench`. Its buttons make it do what programs do, good and bad.
import * as ds from "@devicescript/core"
import { connect } from "@devicescript/net"
import {
    startButton,
    startPotentiometer,
    startRelay,
    startRotaryEncoder,
    startSwitch,
} from "@devicescript/servers"
import { readSetting, writeSetting } from "@devicescript/settings"
import { pins } from "@dsboard/pico"
import { startLTM8522 } from "../../src"

const dice = startButton({ pin: pins.GP6, name: "dice" })
const crash = startButton({ pin: pins.GP7, name: "crash" })
const busy = startButton({ pin: pins.GP8, name: "busy" })
const dial = startButton({ pin: pins.GP9, name: "dial" })
const knob = startRotaryEncoder({
    pin0: pins.GP10,
    pin1: pins.GP11,
    name: "knob",
})
const relay = startRelay({ pin: pins.GP12, name: "pump", initalActive: true })
const scaled = startPotentiometer({ pin: pins.GP26, name: "scaled", scale: 5 })
const moved = startPotentiometer({ pin: pins.GP27, name: "moved", offset: 512 })
startSwitch({ pin: pins.GP13, name: "unused" })
const air = new ds.Temperature("air")

const starts = (await readSetting("starts", 0)) + 1
await writeSetting("starts", starts)
if (await readSetting("FAIL", false)) throw new Error("no start")

if (starts < (await readSetting("STARTS", 0))) {
    await ds.sleep(10)
    ds.reboot()
}
if (await readSetting("HANG", false)) for (;;);

const meter = await startLTM8522({
    data: pins.GP2,
    clock: pins.GP3,
    roleName: "meter",
})
await meter.showText(await readSetting("GREETING", "HI"))

async function logLevels(): Promise<void> {
    const levels = [await scaled.reading.read(), await moved.reading.read()]
    console.log(`levels ${levels.join(" ")}`)
}
console.log(`start ${starts}`)
await logLevels()

air.reading.subscribe(async celsius => {
    if (celsius < 0) await meter.showNumber(celsius)
})
knob.reading.subscribe(async clicks => await relay.enabled.write(clicks > 0))
dice.down.subscribe(async () => {
    console.log(`${Math.random()} at ${ds.millis()}`)
    await meter.showNumber(Math.randomInt(999))
    await logLevels()
})
crash.down.subscribe(async () => {
    await ds.sleep(2000)
    throw new RangeError("too late")
})
busy.down.subscribe(async () => {
    for (;;) {
        await meter.showNumber(Math.idiv(ds.millis(), 1000))
        await ds.sleep(0)
    }
})
dial.down.subscribe(async () => {
    try {
        const port = await readSetting("PORT", 1)
        const socket = await connect({ host: "127.0.0.1", port, proto: "tcp" })
        await meter.showText(await socket.readLine())
    } catch (error) {
        console.log((error as Error).message)
    }
})
