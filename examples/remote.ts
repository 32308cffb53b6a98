// Controls two displays of the ready firmware, on another device, by their names.
// With the firmware running: npx led-displays start examples/remote.ts --join
import { sleep } from "@devicescript/core"
import { connectDisplay, keepAwake } from "devicescript-led-displays"

keepAwake()
console.log("Waiting for tm1652 and hdsp253x ...")
const digits = await connectDisplay("tm1652")
const sign = await connectDisplay("hdsp253x")
console.log("Connected.")

for (;;) {
    await sign.showText("Ready?")
    for (let seconds = 3; seconds > 0; seconds--) {
        await digits.showNumber(seconds)
        await sleep(1000)
    }
    await digits.clear()
    await sign.showText("Go!", { align: "center" })
    await sleep(2000)
}
