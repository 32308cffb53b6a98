import { existsSync, realpathSync } from "node:fs"
import { setTimeout as delay } from "node:timers/promises"
import { connectClient } from "../bus/client"
import { Hub } from "../bus/hub"
import { dialHub, type Link } from "../bus/link"
import { PortInUse } from "../bus/listen"
import { BENCH_PORT, BENCH_URL } from "../bus/ports"
import { UserError } from "../command"
import type { JDBus } from "../jacdac"
import { printableLines } from "../printable"
import type { Snapshot } from "../rig/picture"
import { SERVER_NAME } from "../views/page/server"

const GREETING_MS = 5000
/** A board may be starting after `flash`, or be held by another `show` for a moment. */
const BOARD_MS = 4000
const POLL_MS = 100
const BENCH_STOPPED = "The bench has stopped."

export interface Where {
    serial?: boolean
    /** A serial port. It implies `serial`. */
    port?: string
}

/** A client's place on the bus of the running bench, or of a board. */
export interface Session {
    bus: JDBus
    source: Snapshot["source"]
    /** Aborts, with the error that says why, once the bench has stopped or the session is closed. */
    ended: AbortSignal
    look(): Promise<Snapshot>
    close(): Promise<void>
}

export const isForBoard = ({ serial, port }: Where): boolean =>
    Boolean(serial) || port !== undefined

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

function openSession(
    link: Link,
    source: Session["source"],
    look: Session["look"],
    release?: () => Promise<void>,
): Session {
    const client = connectClient(link)
    const ending = new AbortController()
    const ended = ending.signal
    let closing: Promise<unknown> | undefined
    async function end(why: string): Promise<void> {
        ending.abort(new UserError(why))
        await (closing ??= Promise.all([client.close(), release?.()]))
    }
    link.on("lost", () => end(BENCH_STOPPED))
    return {
        bus: client.bus,
        source,
        ended,
        async look() {
            ended.throwIfAborted()
            return await look()
        },
        close: () => end("The connection has been closed."),
    }
}

async function joinRunningBench({ source }: Snapshot): Promise<Session> {
    const stopped = (): never => {
        throw new UserError(BENCH_STOPPED)
    }
    const link = await dialHub().catch(stopped)
    return openSession(link, source, () => takeSnapshot().catch(stopped))
}

/** What a user who wants a board should know of a bench that does not have it. */
function noteOn({ source, port }: Snapshot): string {
    return source === "registers"
        ? `The bench is running with ${port ?? "no board"}.`
        : "The bench is running with chip models, which are no board."
}

/** The hub is in this process alone, so no network port is opened. */
async function openBoard(port?: string, bench?: Snapshot): Promise<Session> {
    const { startBoard } = await import("../targets/serial/serial")
    const deadline = Date.now() + BOARD_MS
    const hub = new Hub()
    const board = await startBoard(hub, port, { readsOnce: true })
    for (; ; await delay(POLL_MS)) {
        const { problem, isAsking } = board.snapshot()
        if (!problem || isAsking) break
        if (Date.now() < deadline) continue
        await board.stop()
        const lines = [
            ...problem.split("\n"),
            ...(bench ? [noteOn(bench)] : []),
        ]
        throw new UserError(printableLines(lines))
    }
    const look = async (): Promise<Snapshot> => board.snapshot()
    return openSession(hub.join(), "registers", look, board.stop)
}

/** Reaches the running bench, or a board: through the bench if that holds it, and else by its port. */
export async function attach(where: Where): Promise<Session> {
    const bench = await takeSnapshot().catch(error => {
        if (error instanceof PortInUse) return undefined
        throw error
    })
    if (!isForBoard(where)) {
        if (bench) return await joinRunningBench(bench)
        throw new UserError(
            `No bench answers at ${BENCH_URL}. Start one with "led-displays start", or pass { serial: true } for a board.`,
        )
    }
    const { port } = where
    const isHeld =
        bench?.source === "registers" &&
        (port === undefined || isSamePort(port, bench.port))
    return await (isHeld ? joinRunningBench(bench) : openBoard(port, bench))
}
