import { RELEASED, type PinTarget } from "./chip"
import type { VirtualClock } from "./clock"

const WRITE_US = 10

// The fields of the runtime's GPIOMode.
const BASE_MODE = 0x0f
const OUTPUT = 0x02
const HIGH_OR_PULL_UP = 0x10
const PULL = 0x30

export interface Wire {
    target: PinTarget
    name: string
    inverted: boolean
    /** A data wire of a chip that can drive it too. */
    bus: boolean
}

/** The VM has no getters, so a chip that drives the bus has to push its bit into `value`. */
function busListener(pin: VirtualPin, index: number): (byte: number) => void {
    return byte => {
        if ((pin.mode & BASE_MODE) === OUTPUT) return
        if (byte >= 0) pin.value = (byte >> index) & 1
        else if ((pin.mode & PULL) !== 0) pin.value = (pin.mode >> 4) & 1
    }
}

// Not tagged for dropping: drivers call it through the runtime's pin type, which hides the use.
/** A GPIO pin whose level goes to chip models. Each `setMode` takes 10 µs. */
export class VirtualPin {
    /** The level on the wire, whoever drives it. A floating wire keeps its last level. */
    value = 0
    /** Calls of `setMode`, whether or not they changed anything. */
    writes = 0
    /** Whether a `VirtualSpi` has the pin. */
    heldBySpi = false
    readonly wires: Wire[] = []
    /** The last `GPIOMode` set. */
    mode = 0

    constructor(
        private readonly clock: VirtualClock,
        target?: PinTarget,
        name?: string,
    ) {
        if (target) this.connect(target, name ?? "")
    }

    /** Leads the wire to one more chip pin, through an inverting transistor if asked. */
    connect(target: PinTarget, name: string, inverted = false): VirtualPin {
        const index = name.charCodeAt(1) - 0x30
        const bus = name.charAt(0) === "d" && index >= 0 && index < 8
        this.wires.push({ target, name, inverted, bus })
        if (bus && target.watchBus) target.watchBus(busListener(this, index))
        return this
    }

    /** Takes a `GPIOMode`. All but the output modes release the wire, to its pull if it has one. */
    setMode(mode: number): void {
        const timeUs = this.clock.tick(WRITE_US)
        const driven = (mode & BASE_MODE) === OUTPUT
        let level = (mode & HIGH_OR_PULL_UP) === 0 ? 0 : 1
        if (driven || (mode & PULL) !== 0) this.value = level
        else level = RELEASED
        this.mode = mode
        this.writes++
        this.heldBySpi = false
        const wires = this.wires
        for (let i = 0; i < wires.length; i++) {
            const wire = wires[i]
            // A pull is too weak to count as driving a bus; a transistor with no base current is off.
            let seen = wire.bus && !driven ? RELEASED : level
            if (wire.inverted) seen = level === 1 ? 0 : 1
            wire.target.setPin(wire.name, seen, timeUs)
        }
    }
}
