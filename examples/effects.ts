// Effects on an HDSP-253x: words roll up, and a text scrolls dot by dot. The button answers all the while.
// npx led-displays start examples/effects.ts
import { gpio, sleep } from "@devicescript/core"
import { startButton } from "@devicescript/servers"
import { keepAwake, startHDSP253x } from "devicescript-led-displays"

const COLUMNS = 40
const BLANK = "        "

keepAwake()
const sign = await startHDSP253x({
    data: [6, 7, 8, 9, 10, 11, 12, 13].map(gpio),
    address: [14, 15, 16, 17, 18].map(gpio),
    ce: gpio(20),
    roleName: "sign",
})
const button = startButton({ pin: gpio(27), name: "button" })
button.down.subscribe(async () => {
    await sign.notify("Pressed", { ms: 500 })
})

/** Both texts have eight characters. Bit 0 of a column is its top dot, so a shift to the right moves it up. */
async function rollUp(from: string, to: string): Promise<void> {
    const above = sign.dotsOf(from)
    const below = sign.dotsOf(to)
    const frame = Buffer.alloc(COLUMNS)
    for (let rows = 1; rows <= 8; rows++) {
        for (let x = 0; x < COLUMNS; x++)
            frame[x] = ((above[x] | (below[x] << 8)) >> rows) & 0x7f
        await sign.showDots(frame)
        await sleep(60)
    }
    await sleep(1000)
}

async function scrollByDots(text: string): Promise<void> {
    const columns = sign.dotsOf(text + BLANK)
    for (let x = 0; x + COLUMNS <= columns.length; x++) {
        await sign.showDots(columns.slice(x, x + COLUMNS))
        await sleep(60)
    }
}

for (;;) {
    await rollUp(BLANK, "Café    ")
    await rollUp("Café    ", "open 8–6")
    await scrollByDots("open 8–6, soup 4 €")
}
