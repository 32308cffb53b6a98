import { startDisplays } from "./displays.devs"

const { ltm8522, hdsp253x } = await startDisplays(false)
await ltm8522.showNumber(3.14159)
await hdsp253x.showText("21.5°C")
