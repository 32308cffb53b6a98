// Shows each text that the test sends to it, on an HDSP with every font and on a TM1652.
import { gpio } from "@devicescript/core"
import { cyrillic, greek, spiUart, startHDSP253x, startTM1652 } from "../../src"

await startHDSP253x({
    roleName: "dots",
    data: [2, 3, 4, 5, 6, 7, 8, 9].map(gpio),
    address: [10, 11, 12, 13, 14].map(gpio),
    ce: [15, 16].map(gpio),
    fonts: [cyrillic, greek],
})
await startTM1652({
    roleName: "digits",
    uart: spiUart({ tx: gpio(19) }),
    digits: 5,
    characterScreen: true,
})
