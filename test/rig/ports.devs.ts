// Own chips on the runtime's SPI and I²C, which the simulator lacks.
import { sleep } from "@devicescript/core"
import { i2c } from "@devicescript/i2c"
import { spi } from "@devicescript/spi"
import { pins } from "@dsboard/pico"
import { startSegmentDisplay } from "../../src"

spi.configure({ mosi: pins.GP19, sck: pins.GP18 })
const onSpi = await startSegmentDisplay({
    roleName: "spi",
    digits: 2,
    points: false,
    brightness: 0.25,
    send: async frame => await spi.write(frame.segments),
})
const onI2c = await startSegmentDisplay({
    roleName: "i2c",
    digits: 4,
    colon: true,
    send: async frame => await i2c.writeRegBuf(0x70, 0, frame.segments),
})

try {
    await i2c.readReg(0x44, 0)
} catch {
    console.log("no sensor")
}
// Reading them so links neither, and no probe may.
console.log("linked", !!onSpi["setUpsideDown"], !!onSpi["defineCharacter"])
for (let count = 0; ; count++) {
    await onSpi.showNumber(count)
    await onI2c.showTime(12, count)
    await sleep(200)
}
