// Displays that turn over at the press of a button, and some with characters and controls of their own.
import { gpio, GPIOMode, sleep } from "@devicescript/core"
import { startButton } from "@devicescript/servers"
import {
    joinDisplays,
    latinExtended,
    serveControls,
    spiUart,
    startHDSP253x,
    startLTM8522,
    startSegmentDisplay,
    startTM1652,
} from "../../src"

const clock = await startTM1652({
    roleName: "clock",
    uart: spiUart({ tx: gpio(19) }),
    digits: 4,
    colon: [2],
    upsideDown: true,
})
const lopsided = await startTM1652({
    roleName: "lopsided",
    uart: spiUart({ tx: gpio(15) }),
    digits: 4,
    points: [1],
})
const left = await startLTM8522({
    roleName: "left",
    data: gpio(2),
    clock: gpio(3),
})

const [data, status] = [gpio(4), gpio(5)]
const right = await startSegmentDisplay({
    roleName: "right",
    digits: 2,
    send: async () => {
        // As a driver does that waits for an acknowledge.
        data.setMode(GPIOMode.OutputLow)
        data.setMode(GPIOMode.InputPullUp)
        await sleep(5)
    },
})
// Also while `send` pauses.
setInterval(() => status.setMode(GPIOMode.OutputHigh), 3)
const line = await joinDisplays([left, right], { roleName: "line" })

const sign = await startHDSP253x({
    roleName: "sign",
    data: [6, 7, 8, 9, 10, 11, 12, 13].map(gpio),
    address: [14, 16, 17, 18, 20].map(gpio),
    ce: gpio(21),
    fonts: [latinExtended],
})
serveControls(sign)
serveControls(line)

await sign.defineCharacter("♥", [0, 10, 31, 31, 14, 4, 0])
await sign.showText("I ♥ Łódź")
await lopsided.defineCharacter("7", 0x27)
await lopsided.showText("7.175")
await clock.showTime(12, 47)
await line.showText("123.45")

let isTurned = false
startButton({ name: "turn", pin: gpio(22) }).down.subscribe(async () => {
    isTurned = !isTurned
    await clock.setUpsideDown(!isTurned)
    await line.setUpsideDown(isTurned)
    try {
        await lopsided.setUpsideDown(true)
    } catch (error) {
        console.log((error as Error).message)
    }
})
