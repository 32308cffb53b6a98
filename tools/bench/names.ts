// Finds an input or a display by what the user typed, and says which there are.
import { isInput, type Peripheral } from "../rig/peripheral"

interface Named {
    name: string
}

/** By its name or, if that leaves no doubt, by its name in any case. */
export function named<Thing extends Named>(
    things: Thing[],
    name: string,
): Thing | undefined {
    const alike = things.filter(
        thing => thing.name.toLowerCase() === `${name}`.toLowerCase(),
    )
    return alike.length === 1 ? alike[0] : alike.find(one => one.name === name)
}

/** Such as `The inputs are knob, button.` */
export function listNames(kind: string, things: Named[]): string {
    return things.length
        ? `The ${kind} are ${things.map(({ name }) => name).join(", ")}.`
        : `The program has no ${kind}.`
}

export function listPeripherals(peripherals: Peripheral[]): string {
    const inputs = listNames("inputs", peripherals.filter(isInput))
    const outputs = peripherals.filter(peripheral => !isInput(peripheral))
    return outputs.length
        ? `${inputs} ${listNames("outputs", outputs)}`
        : inputs
}
