// Dials with the runtime's socket replaced by a list of outcomes, and logs when `dial` reboots.
import * as ds from "@devicescript/core"
import { URL } from "@devicescript/net"
import { dial } from "../../../examples/network/dial"

const CALLS = [
    ["http hang", "http hang", "http hang", "http hang"],
    ["https hang", "https hang", "https error"],
    ["https hang", "https hang", "https open"],
    ["https hang", "https hang", "https hang"],
]

const runtime = ds as unknown as {
    _socketOpen: () => number
    _socketOnEvent: (event: string, message: string) => void
    reboot: () => void
}

let count = 0
runtime.reboot = () => console.log(`reboot at call ${count}`)
let outcome: string
runtime._socketOpen = () => {
    if (outcome !== "hang")
        setTimeout(() => runtime._socketOnEvent(outcome, "refused"), 10)
    return 0
}

for (const group of CALLS)
    for (const call of group) {
        const words = call.split(" ")
        outcome = words[1]
        count++
        try {
            await dial(
                new URL(`${words[0]}://nowhere.invalid`),
                "http",
                80,
                443,
            )
        } catch {
            continue
        }
    }
ds.restart()
