// Only the start functions know which values they refuse, and how much heap they take. So the
// firmware is run for a moment in the simulator, where its pins lead nowhere.
import { once } from "node:events"
import type { Board } from "../boards/board"
import { printable } from "../printable"
import { compile, programLine, Vm, type Program } from "../toolchain"
import type { Entry } from "./displays"
import type { WiringFile } from "./file"
import type { Generated } from "./program"

/** Of made-up time. By then the firmware has looked for its record, and started all that it has. */
const TRIAL_MS = 3500
const STARTED = "all has started"

/** When it fails to make this buffer, the runtime logs how much of the heap is in use. If that is next to nothing, it may not fail. */
const ENDING = `import { restart } from "@devicescript/core"; setTimeout(() => { console.log("${STARTED}"); Buffer.alloc(56000); restart() }, ${TRIAL_MS});`
const HEAP_IN_USE = /^stats: \d+ objects, (\d+) B used/m

/** The runtime never moves a block, so with less than a quarter free it may find no gap for a frame. */
const SAFE_SHARE = 0.75
// What clients can add, as measured on the emulated Pico.
/** A long text that scrolls and blinks. */
const BYTES_PER_DISPLAY = 1600
/** As many notices as they may send, and the frames and packets that are on their way. */
const SHARED_BYTES = 10_500

async function logOf({ bytecode, debug }: Program): Promise<string> {
    const vm = new Vm(bytecode, { madeUpTime: true })
    let log = ""
    vm.on("log", line => (log += `${programLine(line, debug)?.text ?? line}\n`))
    await once(vm, "ended").finally(() => vm.stop())
    return log
}

function noteCrash(
    file: WiringFile,
    log: string,
    entries: Map<number, Entry>,
): void {
    const message = /^ message: (.*)/m.exec(log)?.[1]
    const line = /^ at main .*:(\d+)\)$/m.exec(log)?.[1]
    const entry = entries.get(Number(line))
    if (entry && message) {
        // A start function names the option first.
        const key = message.match(/\w+/g)?.find(word => entry.values.has(word))
        entry.fault(key, `${message}.`)
    } else {
        const why = message ?? /^Exception: (.*)/m.exec(log)?.[1]
        file.fault(
            { offset: 0 },
            `The firmware cannot start all of this: ${why}. Leave out a display or some relays.`,
        )
    }
}

/** Notes in the file what keeps its program from starting, and returns any warnings. */
export async function tryOut(
    file: WiringFile,
    { entry, text, entries }: Generated,
    board: Board,
): Promise<string[]> {
    // On the first line, so that the others keep their numbers.
    const overlay = { [entry]: ENDING + text }
    const log = await logOf(
        await compile(entry, { overlay, inputs: file.inputs }),
    )
    if (!log.includes(STARTED)) {
        noteCrash(file, log, entries)
        return []
    }
    const usedBytes = Number(HEAP_IN_USE.exec(log)?.[1] ?? 0)
    const mostBytes =
        usedBytes + entries.size * BYTES_PER_DISPLAY + SHARED_BYTES
    const heapBytes = (board.chip === "esp32s2" ? 40 : 64) * 1024
    if (mostBytes <= heapBytes * SAFE_SHARE) return []
    return [
        `Warning: ${printable(file.name)} leaves the ${board.title} little heap. It may restart if clients scroll long texts and notices on all displays at once.`,
    ]
}
