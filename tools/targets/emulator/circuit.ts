import { RELEASED } from "../../../src/virtual/chip"
import type { Rig } from "../../rig/rig"
import type { Pico } from "./pico"
import type { Drive } from "./pins"

/** The wiring guides' resistors outdo the RP2040's own pulls, so a pull counts as letting go. */
const DRIVEN: Partial<Record<Drive, number>> = { low: 0, high: 1 }

/** Puts the rig's lines on the Pico's pins of the same numbers, and its bridges on the I²C bus. */
export function connect(pico: Pico, rig: Rig): void {
    const follow = (gpio: number, drive: Drive): void =>
        rig.drive(gpio, DRIVEN[drive] ?? RELEASED, pico.micros)
    pico.drives.forEach((drive, gpio) => follow(gpio, drive))
    pico.on("pin", follow)
    rig.on("output", (line, isHigh) => pico.setInput(line, isHigh))
    pico.i2cDevices = rig.uarts.bridges
}
