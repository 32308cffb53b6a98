// What the timed programs share. The benchmark sends each job as JSON over Jacdac.
import * as ds from "@devicescript/core"
import {
    GPIOMode,
    OutputPin,
    SerialServerSpec,
    sleep,
} from "@devicescript/core"
import "@devicescript/gpio"
import { Server, startServer } from "@devicescript/server"
import { pins } from "@dsboard/pico_displays"

export type Job = (value: never) => Promise<void>

/** A job raises this pin just before the call that is timed. */
export const mark = pins.GP26.setMode
const pulse = pins.GP27.setMode

/** The benchmark holds GP28 high when the TM1652 is behind an inverting transistor. */
export function isInverted(): boolean {
    pins.GP28.setMode(GPIOMode.Input)
    return pins.GP28.value === 1
}

/** The cheapest pin write there is: a bound `setMode` in a local, with a constant. */
async function cheapestWrites(): Promise<void> {
    const set = pulse
    mark(GPIOMode.OutputHigh)
    set(GPIOMode.OutputHigh)
    set(GPIOMode.OutputLow)
    set(GPIOMode.OutputHigh)
    set(GPIOMode.OutputLow)
}

/** CE of each HDSP in a chain of five, which has the pins of the other parts. */
export function chainEnables(): OutputPin[] {
    return [
        pins.HDSP_CE,
        pins.M5450_DATA,
        pins.M5450_CLOCK,
        pins.LTM8522_ENABLE,
        pins.M5481_ENABLE,
    ]
}

export interface LongText {
    start: string
    unit: string
    end: string
    length: number
}

/** One `join`, because the heap has no room for a second copy of the longest texts. */
export function spellOut({ start, unit, end, length }: LongText): string {
    while (unit.length < 64) unit += unit
    const pieces = [start]
    let left = length - start.length - end.length
    for (; left > unit.length; left -= unit.length) pieces.push(unit)
    pieces.push(unit.slice(0, left), end)
    return pieces.join("")
}

/** Sleeps for a millisecond, and changes a pin when it has its turn. */
export async function takeTurn(): Promise<void> {
    await sleep(1)
    pulse(
        pins.GP27.mode === GPIOMode.OutputHigh
            ? GPIOMode.OutputLow
            : GPIOMode.OutputHigh,
    )
}

let isWorking = false

/** Another fiber, which ends the job at its first turn after it. */
async function takeTurns(): Promise<void> {
    while (isWorking) await takeTurn()
    mark(GPIOMode.OutputLow)
}

class Mailbox extends Server {
    constructor(private readonly jobs: Record<string, Job>) {
        super(ds.Serial.spec)
    }

    async send(data: Buffer): Promise<Buffer> {
        const { job, value, withOtherFiber } = JSON.parse(data.toString())
        isWorking = true
        if (withOtherFiber) takeTurns.start()
        // A program usually comes to a display from a sleep.
        await sleep(2)
        await this.jobs[job](value as never)
        isWorking = false
        if (!withOtherFiber) mark(GPIOMode.OutputLow)
        return undefined
    }
}

export function serve(jobs: Record<string, Job>): void {
    jobs["cheapestWrites"] = cheapestWrites
    const mailbox = new Mailbox(jobs) as unknown as SerialServerSpec
    startServer(mailbox, { roleName: "mailbox" })
}
