// Gives the simulator, which has no GPIO, the pins of the program's board.
import * as ds from "@devicescript/core"
import { ask, note, noteMode } from "./host.devs"

/**
 * Where `pins.GP2` is looked up.
 * @devsNative GPIO
 */
// eslint-disable-next-line no-var -- the compiler's tag needs it
declare var GPIO: Record<string, ProbePin>

interface Board {
    pins: Record<string, number>
    spiRestsHigh: boolean
}

/** Any pin that a display may be given. */
export interface AnyPin {
    setMode(mode: ds.GPIOMode): void
    /** Set once a display has it. */
    _net?: number
}

const POLL_MS = 20
/** Both of the modes that read, `Input` and `AnalogIn`, have this bit. */
const READS = 1

/** The pins that the program has read by itself. */
const inputs: ProbePin[] = []

// As FIRST_OTHER_NET in rig/net.ts.
let nextNet = 64

/** A wire that is no pin of the board. */
export function newNet(): number {
    return nextNet++
}

// Not tagged for dropping: programs call it through the runtime's pin types, which hides the use.
export class ProbePin implements AnyPin {
    mode = ds.GPIOMode.Off
    value = 0
    // Set only when needed: a board has dozens of pins, and each field takes from the program's heap.
    _net?: number
    changes?: ds.Emitter<number>
    toldValue?: number
    /** The pins on which a chip answers when this one moves. */
    strobes?: ProbePin[]

    constructor(
        readonly gpio: number,
        readonly label: string,
    ) {}

    setMode(mode: ds.GPIOMode): void {
        this.mode = mode
        this.value = (mode >> 4) & 1
        noteMode(this.gpio, mode)
        if (this.strobes) readInputs(this.strobes)
        if (this._net === undefined && mode & READS) watch(this)
    }

    write(level: number | boolean): void {
        if ((this.mode & ds.GPIOMode.BaseModeMask) !== ds.GPIOMode.Output)
            throw new RangeError("pin not in output mode")
        this.setMode(level ? ds.GPIOMode.OutputHigh : ds.GPIOMode.OutputLow)
    }

    subscribe(handler: ds.Handler<number>): ds.Unsubscribe {
        if (!this.changes) this.changes = ds.emitter()
        return this.changes.subscribe(handler)
    }
}

function watch(pin: ProbePin): void {
    readInputs([pin])
    if (inputs.indexOf(pin) >= 0) return
    if (inputs.push(pin) === 1) pollInputs.start()
}

/** As on a board, a subscriber is told the first level too. */
async function pollInputs(): Promise<void> {
    for (;;) {
        await ds.sleep(POLL_MS)
        readInputs(inputs)
        for (const pin of inputs) {
            const isInput =
                (pin.mode & ds.GPIOMode.BaseModeMask) === ds.GPIOMode.Input
            if (!pin.changes || !isInput || pin.value === pin.toldValue)
                continue
            pin.toldValue = pin.value
            pin.changes.emit(pin.value)
        }
    }
}

/** The VM has no getters, so the levels are put into `value` beforehand. */
function readInputs(pins: ProbePin[]): void {
    const levels = ask<number[]>({ read: pins.map(pin => pin.gpio) })
    for (let i = 0; i < pins.length; i++) pins[i].value = levels[i]
}

/** The net of a pin. One that the program made itself gets a tap, and goes on working. */
export function netOf(pin: AnyPin): number {
    if (typeof pin?.setMode !== "function") return undefined
    if (pin._net !== undefined) return pin._net
    const net = (pin._net = pin instanceof ProbePin ? pin.gpio : tap(pin))
    note({ displayNet: net })
    return net
}

function tap(pin: AnyPin): number {
    const net = newNet()
    const setMode = pin.setMode
    pin.setMode = mode => {
        setMode(mode)
        noteMode(net, mode)
    }
    return net
}

function pinAt(gpio: number, label: string): ProbePin {
    const known = Object.values(GPIO).find(pin => pin.gpio === gpio)
    return (GPIO[label] = known ?? new ProbePin(gpio, label))
}

function givePins(): boolean {
    const { pins, spiRestsHigh } = ask<Board>({ board: true })
    for (const label of Object.keys(pins)) pinAt(pins[label], label)
    const runtime = ds as unknown as { gpio(gpio: number): ProbePin }
    runtime.gpio = gpio => {
        note({ gpio })
        return pinAt(gpio, `GPIO${gpio}`)
    }
    return spiRestsHigh
}

export const boardSpiRestsHigh = givePins()
