import { setImmediate as letOthersRun } from "node:timers/promises"

/** Well over what a packet holds, so a line that is cut here is still refused. */
export const LONGEST_LINE = 1024

/**
 * The lines of a stream, in the batches in which they come. `readline` would keep all of a line
 * that never ends, and would not hold a fast writer back.
 */
export async function* batchesOfLines(
    input: AsyncIterable<Uint8Array>,
): AsyncGenerator<string[]> {
    const decoder = new TextDecoder()
    const finished = (line: string): string =>
        (line.endsWith("\r") ? line.slice(0, -1) : line).slice(0, LONGEST_LINE)
    let unfinished = ""
    for await (const bytes of input) {
        const text = unfinished + decoder.decode(bytes, { stream: true })
        const lines = text.split("\n")
        unfinished = lines.pop()!.slice(0, LONGEST_LINE + 1)
        yield lines.map(finished)
        await letOthersRun()
    }
    unfinished += decoder.decode()
    if (unfinished) yield [finished(unfinished)]
}
