// Displays with controls. The HDSPs can read the result of a self test.
import { gpio } from "@devicescript/core"
import { serveControls, startHDSP253x, startLTM8522 } from "../../src"

const meter = await startLTM8522({
    data: gpio(2),
    clock: gpio(3),
    enable: gpio(4),
    roleName: "meter",
})
await meter.showNumber(3.14)

function pinsFrom(first: number, count: number) {
    const pins = []
    for (let i = 0; i < count; i++) pins.push(gpio(first + i))
    return pins
}

async function startScreen(roleName: string, first: number) {
    return await startHDSP253x({
        roleName,
        data: pinsFrom(first, 8),
        address: pinsFrom(first + 8, 5),
        ce: gpio(first + 13),
        wr: gpio(first + 14),
        rd: gpio(first + 15),
        direction: gpio(first + 16),
    })
}

const sound = await startScreen("sound", 6)
const faulty = await startScreen("faulty", 23)
await sound.showText("content")

for (const display of [meter, sound, faulty, meter]) serveControls(display)
