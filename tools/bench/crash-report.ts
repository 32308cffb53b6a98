import { printableLines } from "../printable"
import type { Session } from "./attach"

const POLL_MS = 500

/**
 * Runs `work`, and prints on standard error what stops the bench's program, before or meanwhile. That
 * comes at once, since `work` may wait long for a program that has stopped.
 */
export async function withCrashReport<T>(
    look: Session["look"],
    work: () => Promise<T>,
): Promise<T> {
    let printed: string | undefined
    const report = async (): Promise<void> => {
        // If the bench has gone, `work` says so.
        const snapshot = await look().catch(() => undefined)
        const text = snapshot?.crash && printableLines(snapshot.crash.lines)
        if (text === undefined || text === printed) return
        printed = text
        console.error(`The program has crashed:\n${text}`)
    }
    await report()
    const timer = setInterval(report, POLL_MS)
    try {
        return await work()
    } finally {
        clearInterval(timer)
        await report()
    }
}
