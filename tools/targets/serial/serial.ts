import { connectClient } from "../../bus/client"
import type { Hub } from "../../bus/hub"
import type { DisplayView } from "../../rig/picture"
import { ProgramConsole } from "../console"
import type { Target } from "../target"
import { SerialLink } from "./link"
import { readPicture, servedDisplays } from "./registers"

// Three registers a display: half of the 50 answers a second that the runtime sends.
const POLL_MS = 120
const GREETING_MS = 3000

export const NO_DISPLAYS =
    "The board serves no display. Give it a program that starts one, with: led-displays flash BOARD"

/** Joins a board to the hub: the one on `port`, or else the one that is found. It may come and go. */
export async function startBoard(hub: Hub, port?: string): Promise<Target> {
    const output = new ProgramConsole()
    const board = new SerialLink(port)
    const link = hub.join()
    const client = connectClient(hub.join())
    const { bus } = client
    const stop = async (): Promise<void> => {
        link.close()
        await Promise.all([client.close(), board.close()])
    }
    link.on("frame", frame => board.send(frame))
    board.on("frame", link.send)
    board.on("log", line => output.addLog(line))
    await board.open().catch(async error => {
        await stop()
        throw error
    })

    let displays: DisplayView[] = []
    async function poll(): Promise<void> {
        const read: DisplayView[] = []
        for (const { service, ...display } of servedDisplays(bus)) {
            const picture = await readPicture(service).catch(() => undefined)
            if (picture) read.push({ ...display, picture })
            await bus.delay(POLL_MS)
        }
        displays = read
        if (!read.length) await bus.delay(POLL_MS)
    }
    // A board that is there should not be called empty while it says hello.
    const greeted = Date.now() + GREETING_MS
    while (!board.problem && !displays.length && Date.now() < greeted)
        await poll()
    const failure = (async (): Promise<never> => {
        while (bus.running) await poll()
        return new Promise(() => {})
    })()

    return {
        snapshot: () => ({
            source: "registers",
            port: port ?? board.boardPath,
            displays: board.problem ? [] : displays,
            violations: [],
            console: output.lines,
            problem:
                board.problem ?? (displays.length ? undefined : NO_DISPLAYS),
        }),
        failure,
        stop,
    }
}
