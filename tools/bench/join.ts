import { once } from "node:events"
import { dialHub } from "../bus/link"
import { UserError } from "../command"
import {
    Simulator,
    type SimulatorOptions,
} from "../targets/simulator/simulator"
import { startTerminalView } from "../views/terminal/terminal"
import { endWithUser } from "./lifetime"

/** Runs a second program on the bus of a running bench, and draws it in the terminal, until either is stopped. */
export async function joinBench(
    entry: string,
    options: SimulatorOptions,
): Promise<never> {
    endWithUser()
    const link = await dialHub().catch(() => {
        throw new UserError(
            "No bench is running. Start one first, or leave out --join.",
        )
    })
    const lost = once(link, "lost")
    const simulator = await Simulator.start(link, entry, options)
    const closeView = startTerminalView(simulator, () => [
        "Joined the running bench. Ctrl-C stops.",
    ])
    await Promise.race([lost, simulator.failure]).finally(closeView)
    throw new UserError("The bench has stopped.")
}
