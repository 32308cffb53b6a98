import { existsSync, realpathSync } from "node:fs"
import { connectClient } from "../bus/client"
import { dialHub } from "../bus/link"
import { PortInUse } from "../bus/listen"
import { BENCH_PORT, BENCH_URL } from "../bus/ports"
import { NoAnswer } from "../bus/services"
import { UserError } from "../command"
import type { JDBus } from "../jacdac"
import { printable } from "../printable"
import type { Snapshot } from "../rig/picture"
import { entryPoint } from "../toolchain"
import { BenchServer, SERVER_NAME } from "../views/page/server"
import { endWithUser } from "./lifetime"

const GREETING_MS = 5000

export interface Where {
    serial?: boolean
    /** A serial port. It implies `serial`. */
    port?: string
}

/** Waits for whatever holds the bench's port to be ready, if it is ours. */
export async function takeSnapshot(): Promise<Snapshot> {
    const cancel = new AbortController()
    const timer = setTimeout(() => cancel.abort(), GREETING_MS)
    const response = await fetch(`${BENCH_URL}snapshot`, {
        signal: cancel.signal,
        redirect: "error",
    }).catch(() => undefined)
    clearTimeout(timer)
    if (response?.headers.get("server") !== SERVER_NAME)
        throw new PortInUse(BENCH_PORT)
    return await response.json().catch(() => {
        throw new UserError("The running bench stopped during its start.")
    })
}

/** Links lead to the same port. On Windows a port is no file. */
function isSamePort(one: string, other?: string): boolean {
    const resolved = (path: string): string =>
        existsSync(path) ? realpathSync(path) : path
    return other !== undefined && resolved(one) === resolved(other)
}

async function useRunning<T>(
    { serial, port }: Where,
    use: (bus: JDBus, source: Snapshot["source"]) => Promise<T>,
): Promise<T> {
    const { source, port: benchPort } = await takeSnapshot()
    if (serial && source !== "registers")
        throw new UserError(
            "The bench is running with chip models. Stop it to use a board, or leave out --serial.",
        )
    if (!serial && source === "registers")
        throw new UserError(
            "The bench is running with a board. Add --serial, or stop it to use chip models.",
        )
    if (port !== undefined && !isSamePort(port, benchPort))
        throw new UserError(
            `The bench is running with ${printable(benchPort ?? "no board")}. Stop it to use ${printable(port)}.`,
        )
    const client = connectClient(await dialHub())
    try {
        return await use(client.bus, source)
    } catch (error) {
        throw error instanceof NoAnswer
            ? new UserError(printable(error.message))
            : error
    } finally {
        await client.close()
    }
}

/** Runs `use` as a client of the running bench, or of one started for the call with the project's program. */
export async function withBench<T>(
    { serial = false, port }: Where,
    use: (bus: JDBus, source: Snapshot["source"]) => Promise<T>,
): Promise<T> {
    endWithUser()
    // jacdac-ts talks through it, and standard output is for the result.
    console.debug = () => {}
    const isBoard = serial || port !== undefined
    const server = await BenchServer.open().catch(error => {
        if (!(error instanceof PortInUse)) throw error
    })
    if (!server) return await useRunning({ serial: isBoard, port }, use)
    // Loaded only now, which saves a call to a running bench an eighth of its time.
    const { openBench } = await import("./bench")
    const bench = await openBench(server, async hub => {
        if (isBoard) {
            const { startBoard } = await import("../targets/serial/serial")
            return await startBoard(hub, port)
        }
        const { Simulator } = await import("../targets/simulator/simulator")
        return await Simulator.start(hub.join(), entryPoint(), {
            peripherals: true,
        })
    })
    return await Promise.race([
        useRunning({ serial: isBoard, port }, use),
        bench.failure,
    ]).finally(bench.close)
}
