// What the two timed programs share. The benchmark sends each job as JSON over Jacdac.
import * as ds from "@devicescript/core"
import { GPIOMode, SerialServerSpec, sleep } from "@devicescript/core"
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

/** Another fiber, which changes a pin at each of its turns until the job is over. */
async function takeTurns(): Promise<void> {
    await sleep(1)
    for (let turn = 1; pins.GP26.mode === GPIOMode.OutputHigh; turn++) {
        pulse(turn & 1 ? GPIOMode.OutputHigh : GPIOMode.OutputLow)
        await sleep(1)
    }
    pulse(GPIOMode.OutputLow)
}

class Mailbox extends Server {
    constructor(private readonly jobs: Record<string, Job>) {
        super(ds.Serial.spec)
    }

    async send(data: Buffer): Promise<Buffer> {
        const { job, value, withOtherFiber } = JSON.parse(data.toString())
        // A program usually comes to a display from a sleep.
        await sleep(2)
        if (withOtherFiber) takeTurns.start()
        await this.jobs[job](value as never)
        mark(GPIOMode.OutputLow)
        return undefined
    }
}

export function serve(jobs: Record<string, Job>): void {
    jobs["cheapestWrites"] = cheapestWrites
    const mailbox = new Mailbox(jobs) as unknown as SerialServerSpec
    startServer(mailbox, { roleName: "mailbox" })
}
