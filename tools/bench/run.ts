import { Hub } from "../bus/hub"
import { parseOrigin } from "../bus/origins"
import { stopAllTools } from "../targets/simulator/tool"
import { buildPage } from "../views/page/build"
import { BenchServer } from "../views/page/server"
import { startTerminalView } from "../views/terminal/terminal"
import { endWithUser } from "./lifetime"
import type { Session } from "../targets/target"

/** Runs a session until Ctrl-C: draws it in the terminal, serves the bench page and answers `show`. */
export async function runBench(
    start: (hub: Hub) => Promise<Session>,
    allowedOrigins: string[] = [],
): Promise<never> {
    endWithUser()
    let closeView: (() => void) | undefined
    try {
        const server = await BenchServer.open()
        const hub = await Hub.open(allowedOrigins.map(parseOrigin))
        const [session, page] = await Promise.all([start(hub), buildPage()])
        server.serve(session, page)
        closeView = startTerminalView(session)
        return await session.failure
    } finally {
        closeView?.()
        await stopAllTools()
    }
}
