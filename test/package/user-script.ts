// What a user writes on Node. git-install.test.ts checks its types in a new project.
import {
    LTM8522Model,
    VirtualClock,
    VirtualPin,
    type Violation,
} from "devicescript-led-displays/node"

const chip = new LTM8522Model()
new VirtualPin(new VirtualClock(() => 0), chip, "data")
export const lit: number[] = chip.lit()
export const broken: Violation[] = chip.violations
// @ts-expect-error It takes a time.
chip.powerCycle("now")
