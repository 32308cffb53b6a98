import { constants } from "node:os"
import { stopAllTools } from "../targets/simulator/tool"

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const
const PARENT_POLL_MS = 500

async function end(signal: keyof typeof constants.signals): Promise<void> {
    await stopAllTools()
    process.exit(128 + (constants.signals[signal] ?? 0))
}

/** Ends the command, its children first, when the user or the reader of its output has gone. */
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
