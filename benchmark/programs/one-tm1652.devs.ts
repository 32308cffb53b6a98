import { pins } from "@dsboard/pico"
import { spiUart, startTM1652 } from "../../src/index"

const clock = await startTM1652({ uart: spiUart({ tx: pins.GP19 }), digits: 4 })
await clock.showNumber(3.14159)
