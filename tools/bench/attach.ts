import { UserError } from "../command"
import { Hub } from "../bus/hub"
import { PortInUse } from "../bus/listen"
import { BENCH_PORT, BENCH_URL } from "../bus/ports"
import { stopAllTools } from "../targets/simulator/tool"
import { BenchServer, SERVER_NAME } from "../views/page/server"
import type { Snapshot } from "../rig/picture"
import { startBoard } from "../targets/serial/serial"
import { startReferenceSimulator } from "../targets/simulator/simulator"

const GREETING_MS = 5000

type Source = Snapshot["source"]

/** Waits for whatever holds the bench's port to be ready, if it is ours. */
async function runningSource(): Promise<Source> {
    const cancel = new AbortController()
    const timer = setTimeout(() => cancel.abort(), GREETING_MS)
    const response = await fetch(`${BENCH_URL}snapshot`, {
        signal: cancel.signal,
        redirect: "error",
    }).catch(() => undefined)
    clearTimeout(timer)
    if (response?.headers.get("server") !== SERVER_NAME)
        throw new PortInUse(BENCH_PORT)
    const snapshot: Snapshot = await response.json().catch(() => {
        throw new UserError("The running simulator stopped during its start.")
    })
    return snapshot.source
}

/** Runs `use` against the session of a running `npm start`, or against one started for the call. */
export async function withBench<T>(
    serial: boolean,
    use: (source: Source) => Promise<T>,
): Promise<T> {
    const server = await BenchServer.open().catch(error => {
        if (!(error instanceof PortInUse)) throw error
    })
    if (!server) {
        const source = await runningSource()
        if (serial && source !== "registers")
            throw new UserError(
                "The simulator is running. Stop it to use a board, or leave out --serial.",
            )
        if (!serial && source === "registers")
            throw new UserError(
                "npm start is running with a board. Add --serial, or stop it to use the simulator.",
            )
        return await use(source)
    }
    let hub: Hub | undefined
    try {
        hub = await Hub.open()
        const session = await (serial ? startBoard : startReferenceSimulator)(
            hub,
        )
        server.serve(session)
        const used = use(session.snapshot().source)
        return await Promise.race([used, session.failure]).finally(session.stop)
    } finally {
        server.close()
        hub?.close()
        await stopAllTools()
    }
}
