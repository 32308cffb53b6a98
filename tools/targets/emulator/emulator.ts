import {
    setImmediate as breathe,
    setTimeout as delay,
} from "node:timers/promises"
import { HubLink } from "../../bus/link"
import { connectClient } from "../../bus/client"
import type { Session } from "../target"
import { Announcer } from "./announcer"
import type { EmulatedBoard } from "./board"

const SLICE_MICROS = 1000
/** The runtime starts its program after 1.1 s. */
const BOOT_MICROS = 2_000_000
/** Lines of the program and errors, without the runtime's chatter and `console.debug`. */
const MESSAGE = /^[>!*] /

/** Runs the board in slices, no faster than the wall clock, until `stop` aborts. */
async function keepRunning(
    board: EmulatedBoard,
    link: HubLink,
    stop: AbortSignal,
): Promise<never> {
    const { pico } = board
    const announcer = new Announcer(frame => link.send(frame))
    link.on("frame", frame => pico.send(frame))
    pico.on("frame", frame => {
        announcer.hear(frame, pico.micros, performance.now())
        link.send(frame)
    })
    let dueMs = performance.now()
    while (!stop.aborted) {
        board.run(SLICE_MICROS)
        const nowMs = performance.now()
        announcer.repeatOverdue(pico.micros, nowMs)
        // Lost time is made up only within a few slices, so the displays never race.
        dueMs = Math.max(dueMs + SLICE_MICROS / 1000, nowMs - 10)
        await (dueMs > nowMs ? delay(dueMs - nowMs) : breathe())
    }
    return new Promise(() => {})
}

/** Makes the board's USB port a client of the hub. */
export async function startEmulator(board: EmulatedBoard): Promise<Session> {
    board.run(BOOT_MICROS)
    const link = await HubLink.open()
    const client = await connectClient()
    const stopping = new AbortController()
    return {
        client,
        rig: board.rig,
        snapshot: () => board.rig.snapshot(),
        messages: () => board.log.filter(line => MESSAGE.test(line)),
        failure: keepRunning(board, link, stopping.signal),
        async stop() {
            stopping.abort()
            link.close()
            await client.close()
        },
    }
}
