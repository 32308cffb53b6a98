import type { Snapshot } from "../rig/picture"
import { BenchServer } from "../views/page/server"
import { startTerminalView } from "../views/terminal/terminal"
import { openBench, type BenchOptions, type StartTarget } from "./bench"
import { endWithUser } from "./lifetime"

/** Runs a target until Ctrl-C: draws it in the terminal, serves the bench page and answers `show`. */
export async function runBench(
    start: StartTarget,
    options: BenchOptions,
): Promise<never> {
    endWithUser()
    const server = await BenchServer.open()
    const bench = await openBench(server, start, options)
    let refusal: string | undefined
    bench.hub.on("refused", origin => {
        refusal = `A page of ${origin.slice(0, 100)} was kept off the hub. If it is yours, name it with --allow-origin.`
    })
    const closeView = startTerminalView({
        snapshot(): Snapshot {
            const snapshot = bench.snapshot()
            return { ...snapshot, problem: snapshot.problem ?? refusal }
        },
        work: bench.work,
    })
    try {
        return await bench.failure
    } finally {
        closeView()
        await bench.close()
    }
}
