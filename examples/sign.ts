// A bus stop's sign on an HDSP-253x: the route stands still while the destination scrolls.
// npx led-displays start examples/sign.ts
import { gpio } from "@devicescript/core"
import { keepAwake, startHDSP253x } from "devicescript-led-displays"

keepAwake()
const sign = await startHDSP253x({
    data: [6, 7, 8, 9, 10, 11, 12, 13].map(gpio),
    address: [14, 15, 16, 17, 18].map(gpio),
    ce: gpio(20),
    roleName: "sign",
})

await sign.field(0, 3).showText("42→")
const news = sign.field(3, 5)
for (;;) {
    await news.scrollText("Zürich Hbf")
    await news.scrollText("in 5 min")
}
