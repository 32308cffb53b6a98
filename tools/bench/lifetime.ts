import { constants } from "node:os"

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const
const PARENT_POLL_MS = 500
const CLEAN_UP_MS = 2000

const cleanUps = new Set<() => Promise<void>>()

/** Runs `cleanUp` if the user ends the command. Returns a function that takes it back. */
export function beforeEnding(cleanUp: () => Promise<void>): () => void {
    cleanUps.add(cleanUp)
    return () => cleanUps.delete(cleanUp)
}

async function end(signal: keyof typeof constants.signals): Promise<void> {
    const exit = (): never =>
        process.exit(128 + (constants.signals[signal] ?? 0))
    setTimeout(exit, CLEAN_UP_MS)
    // Last in, first out: a board's port closes after whatever still writes to it.
    for (const cleanUp of [...cleanUps].reverse())
        if (cleanUps.delete(cleanUp)) await cleanUp().catch(() => {})
    exit()
}

/** Ends the command when the user or the reader of its output has gone. */
export function endWithUser(): void {
    for (const signal of SIGNALS) process.on(signal, () => end(signal))
    for (const stream of [process.stdout, process.stderr])
        stream.on("error", () => end("SIGPIPE"))
    // A signal sent to npm alone may stop at the shell between it and us.
    if (!process.env.npm_lifecycle_event) return
    const parent = process.ppid
    setInterval(() => {
        if (process.ppid !== parent) void end("SIGHUP")
    }, PARENT_POLL_MS).unref()
}
