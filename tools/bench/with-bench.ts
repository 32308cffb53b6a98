import { PortInUse } from "../bus/listen"
import { NoAnswer } from "../bus/services"
import { UserError } from "../command"
import { printable } from "../printable"
import { entryPoint } from "../toolchain"
import { BenchServer } from "../views/page/server"
import {
    attach,
    isForBoard,
    takeSnapshot,
    type Session,
    type Where,
} from "./attach"
import type { Bench } from "./bench"
import { beforeEnding, endWithUser } from "./lifetime"

function ownProgram(): string {
    try {
        return entryPoint()
    } catch (error) {
        if (!(error instanceof UserError)) throw error
        throw new UserError(
            "No bench is running, and this project has no src/main.ts or displays.json to start. Add --serial for a board, or first run: led-displays start FILE",
        )
    }
}

/** Starts the project's program on chip models, unless a bench is running with some. */
async function ensureModels(): Promise<Bench | undefined> {
    const server = await BenchServer.open().catch(error => {
        if (!(error instanceof PortInUse)) throw error
    })
    if (!server) {
        if ((await takeSnapshot()).source !== "registers") return undefined
        throw new UserError(
            "The bench is running with a board. Add --serial, or stop it to use chip models.",
        )
    }
    // Loaded only now, which saves a call to a running bench an eighth of its time.
    const { openBench } = await import("./bench")
    const { Simulator } = await import("../targets/simulator/simulator")
    return await openBench(server, hub =>
        Simulator.start(hub.join(), ownProgram(), { peripherals: true }),
    )
}

async function withSession<T>(
    where: Where,
    use: (session: Session) => Promise<T>,
): Promise<T> {
    const session = await attach(where)
    const forget = beforeEnding(session.close)
    try {
        return await use(session)
    } catch (error) {
        throw error instanceof NoAnswer
            ? new UserError(printable(error.message))
            : error
    } finally {
        await session.close().finally(forget)
    }
}

/** Runs a command as a client of a board, of the running bench, or of one started for the call. */
export async function withBench<T>(
    where: Where,
    use: (session: Session) => Promise<T>,
): Promise<T> {
    endWithUser()
    // jacdac-ts talks through it, and standard output is for the result.
    console.debug = () => {}
    const bench = isForBoard(where) ? undefined : await ensureModels()
    const using = withSession(where, use)
    if (!bench) return await using
    return await Promise.race([using, bench.failure]).finally(bench.close)
}
