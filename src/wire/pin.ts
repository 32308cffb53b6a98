import { _dcfgString, GPIOMode, isSimulator } from "@devicescript/core"
// Declares `setMode` on the boards' pins.
import "@devicescript/gpio"

/** A board's pin, or any object with the same two members. */
export interface Pin {
    setMode(mode: GPIOMode): void
    readonly value?: number
}

/** A pin's `setMode`. The VM binds a method as it is read, so it can be kept and called alone. */
export type SetMode = (mode: GPIOMode) => void

interface ClaimedPin extends Pin {
    /** A board's pin has its number here. */
    gpio?: number
    /** The option that a started part has it as. */
    _displayUse?: string
}

/** The runtime offers these pins like any other, and aborts the chip when one is made an output. */
function isInputOnly(gpio: number): boolean {
    const chip = _dcfgString("archId")
    return chip === "esp32" ? gpio >= 34 : chip === "esp32s2" && gpio === 46
}

/**
 * Checks one part's pins. Nothing is reserved until `commit`, so a failed start can be tried again.
 *
 * @devsWhenUsed
 */
export class PinClaims {
    private pins: ClaimedPin[] = []
    private uses: string[] = []

    constructor(private options: object) {}

    /** Parts may have a pin in common if all give the same `sharedAs`. */
    required(name: string, pin: ClaimedPin, sharedAs?: string): Pin {
        // There a board's pin leads nowhere, and reads as low.
        if (!pin && isSimulator()) return { value: 0, setMode: () => {} }
        if (typeof pin?.setMode !== "function")
            throw new TypeError(`${name} is missing or not a pin of this board`)
        if (isInputOnly(pin.gpio))
            throw new RangeError(`${name} is GPIO ${pin.gpio}, an input only`)
        const own = this.uses[this.pins.indexOf(pin)]
        const use = own ?? pin._displayUse
        if (own || (use && use !== sharedAs))
            throw new RangeError(`${name} is a pin already used as ${use}`)
        this.pins.push(pin)
        this.uses.push(sharedAs ?? name)
        return pin
    }

    /** Goes by the option's presence: its value is undefined for every board pin in the simulator. */
    optional(name: string, pin: Pin): Pin {
        if (Object.keys(this.options).indexOf(name) < 0) return undefined
        return this.required(name, pin)
    }

    commit(): void {
        for (let i = 0; i < this.pins.length; i++)
            this.pins[i]._displayUse = this.uses[i]
    }
}
