// `show --stdin`.
import { addAbortSignal, type Readable } from "node:stream"
import { encodeMessage } from "../bus/writes"
import { printable } from "../printable"
import type { ConnectedDisplay } from "./display"
import { batchesOfLines, LONGEST_LINE } from "./lines"

/** Resolves once that line or a later one is shown. Calls that wait together may share a promise. */
export type ShowLine = (line: string) => Promise<void>

function warn(text: string): void {
    for (const line of text.split("\n")) console.error(printable(line))
}

/** Checked as it is read, so that a bad line cannot replace a good one that is waiting. */
function canBeSent(line: string, number: number): boolean {
    try {
        if (line.length >= LONGEST_LINE)
            throw new RangeError("It is far longer than a Jacdac packet.")
        encodeMessage(line)
        return true
    } catch (error) {
        warn(`Line ${number} is left out. ${(error as Error).message}`)
        return false
    }
}

/** Shows each line as it comes, and resolves once the last is shown. */
export async function showLines(
    input: Readable,
    { name, sender, session }: ConnectedDisplay,
    showLine: ShowLine,
): Promise<void> {
    const { ended } = session
    sender.on("away", () => warn(`${name} has gone. Waiting for it ...`))
    sender.on("back", () => warn(`${name} is back.`))
    sender.start()
    let count = 0
    let latest: Promise<void> | undefined
    let reported: Promise<void> | undefined
    function take(line: string): void {
        if (!canBeSent(line, ++count)) return
        const shown = showLine(line)
        // One handler for each promise, or they would pile up while a board is away.
        if (shown === latest) return
        reported = (latest = shown).catch((error: Error) => {
            if (!ended.aborted) warn(`A line is left out. ${error.message}`)
        })
    }
    try {
        for await (const lines of batchesOfLines(addAbortSignal(ended, input)))
            lines.forEach(take)
        await reported
        // The board may have gone since it took the last line. If that was refused, it has had its warning.
        await sender.repeat("content").catch(() => {})
    } finally {
        ended.throwIfAborted()
    }
}
