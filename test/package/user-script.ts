// What a user writes on Node. git-install.test.ts checks its types in a new project.
import {
    connect,
    LTM8522Model,
    startBench,
    VirtualClock,
    VirtualPin,
    type BoardDisplay,
    type Violation,
} from "devicescript-led-displays/node"

const chip = new LTM8522Model()
new VirtualPin(new VirtualClock(() => 0), chip, "data")
export const lit: number[] = chip.lit()
export const broken: Violation[] = chip.violations
// @ts-expect-error It takes a time.
chip.powerCycle("now")

const board = await connect({ port: "COM3" })
const meter: BoardDisplay = await board.display("meter")
await meter.showNumber(3.14)
// @ts-expect-error It takes a level.
await meter.setBrightness("dim")
// @ts-expect-error No such option.
await connect({ usb: true })

const bench = await startBench("src/main.ts", { settings: { MINUTES: 5 } })
export const text: string = (await bench.read("timer")).text
// @ts-expect-error It takes milliseconds.
await bench.advance("1 s")
