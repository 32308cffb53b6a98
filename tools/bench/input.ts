import { setTimeout as delay } from "node:timers/promises"
import { PortInUse } from "../bus/listen"
import { BENCH_URL } from "../bus/ports"
import { UserError } from "../command"
import { printable } from "../printable"
import { sendInput, type Peripheral } from "../rig/peripheral"
import { takeSnapshot } from "./attach"
import { listPeripherals, named } from "./names"

/** A plain role gets its stand-in after 2 s. */
const SEARCH_MS = 3500
const POLL_MS = 100

async function fetchPeripherals(): Promise<Peripheral[]> {
    const { peripherals } = await takeSnapshot().catch(error => {
        if (!(error instanceof PortInUse)) throw error
        throw new UserError(
            "No bench is running. Start one first, with: led-displays start",
        )
    })
    if (peripherals) return peripherals
    throw new UserError(
        "The running bench has no stand-ins. They need led-displays start, without --serial or --no-stand-ins.",
    )
}

async function findPeripheral(name: string): Promise<Peripheral> {
    let deadline: number | undefined
    for (;;) {
        const peripherals = await fetchPeripherals()
        const found = named(peripherals, name)
        if (found) return found
        // From the first answer, which waits for the program's start.
        deadline ??= Date.now() + SEARCH_MS
        if (Date.now() > deadline)
            throw new UserError(
                printable(
                    `Unknown input "${name}". ${listPeripherals(peripherals)}`,
                ),
            )
        await delay(POLL_MS)
    }
}

/** Works an input of the running bench, and prints its state then. */
export async function workInput(typed: string, value?: string): Promise<void> {
    const { name } = await findPeripheral(typed)
    const { state } = await sendInput(BENCH_URL, { name, value }).catch(
        ({ message }: Error) => {
            throw new UserError(printable(message))
        },
    )
    console.log(printable(`${name}: ${state}`))
}
