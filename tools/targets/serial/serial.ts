import { connectClient } from "../../bus/client"
import type { Hub } from "../../bus/hub"
import type { Snapshot } from "../../rig/picture"
import { ProgramConsole } from "../console"
import type { Target } from "../target"
import { SerialLink } from "./link"
import { Roster, type RosterOptions } from "./roster"

const ASKING = "Asking the board for its displays ..."
export const NO_DISPLAYS =
    "The board serves no display. Give it a program that starts one, with: led-displays flash BOARD"

/** Joins a board to the hub: the one on `port`, or else the one that is found. It may come and go. */
export async function startBoard(
    hub: Hub,
    port?: string,
    options?: RosterOptions,
): Promise<Target> {
    const output = new ProgramConsole()
    const board = new SerialLink(port)
    const link = hub.join()
    const client = connectClient(hub.join())
    const roster = new Roster(client.bus, options)
    const stopping = new AbortController()
    const stop = async (): Promise<void> => {
        stopping.abort()
        link.close()
        await Promise.all([client.close(), board.close()])
    }
    link.on("frame", frame => board.send(frame))
    board.on("frame", link.send)
    board.on("answered", () => roster.expectNews())
    board.on("log", line => output.addLog(line))
    await board.open().catch(async error => {
        await stop()
        throw error
    })

    function displaysNow(): Pick<
        Snapshot,
        "displays" | "isAsking" | "problem"
    > {
        if (board.problem) return { displays: [], problem: board.problem }
        const { displays, isAsking } = roster
        if (displays.length) return { displays, isAsking }
        return { displays, isAsking, problem: isAsking ? ASKING : NO_DISPLAYS }
    }
    return {
        snapshot: () => ({
            source: "registers",
            port: port ?? board.boardPath,
            violations: [],
            console: output.lines,
            crash: output.crash,
            ...displaysNow(),
        }),
        failure: roster
            .follow(stopping.signal)
            .then(() => new Promise<never>(() => {})),
        stop,
    }
}
