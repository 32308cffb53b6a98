// Only the start functions know which values they refuse, so the firmware is run for a moment, with no pins.
import { programLine, Vm, type Program } from "../toolchain"
import type { Entry } from "./displays"
import type { WiringFile } from "./file"

/** Of made-up time. By then the firmware has looked for its record, and started all that it has. */
const TRIAL_MS = 4000

/** The runtime's report, if the program stops. */
function crashOf({ bytecode, debug }: Program): Promise<string | undefined> {
    const vm = new Vm(bytecode, { madeUpTime: true })
    let log = ""
    vm.on("log", line => (log += `${programLine(line, debug)?.text ?? ""}\n`))
    return new Promise<string | undefined>((resolve, reject) => {
        vm.on("error", reject)
        vm.on("ended", () => resolve(log))
        vm.on("time", ms => ms > TRIAL_MS && resolve(undefined))
    }).finally(() => vm.stop())
}

/** Notes in the file what stops its program. `entries` are the displays by the program's lines. */
export async function tryOut(
    file: WiringFile,
    program: Program,
    entries: Map<number, Entry>,
): Promise<void> {
    const report = await crashOf(program)
    if (report === undefined) return
    const message = /^ message: (.*)/m.exec(report)?.[1]
    const entry = entries.get(
        Number(/^ at main .*:(\d+)\)$/m.exec(report)?.[1]),
    )
    if (entry && message) {
        // A start function names the option first.
        const key = message.match(/\w+/g)?.find(word => entry.values.has(word))
        entry.fault(key, `${message}.`)
    } else {
        const why = message ?? /^Exception: (.*)/m.exec(report)?.[1]
        file.fault(
            { offset: 0 },
            `The firmware cannot start all of this: ${why}. Leave out a display or some relays.`,
        )
    }
}
