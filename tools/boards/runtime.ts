import { existsSync, readFileSync, statSync } from "node:fs"
import { join, posix } from "node:path"
import { UserError } from "../command"
import { projectRoot } from "../toolchain"
import type { Board } from "./board"
import { runtimeFault } from "./image"
import { writeWhole } from "./write-whole"

const DAY_MS = 24 * 60 * 60 * 1000
const DOWNLOAD_MS = 120_000

/** The user's runtime image, once it is known to suit the board. */
export function readRuntime(board: Board, file: string): Buffer {
    let image: Buffer
    try {
        image = readFileSync(file)
    } catch (error) {
        const { code } = error as NodeJS.ErrnoException
        throw new UserError(
            `Cannot read the runtime image ${file} (${code}).\n${howToGetRuntime(board)}`,
        )
    }
    const fault = runtimeFault(board, image)
    if (fault)
        throw new UserError(`${file} ${fault}.\n${howToGetRuntime(board)}`)
    return image
}

/** The board's released runtime. A download is kept for a day, where DeviceScript's CLI keeps its own. */
export async function stockRuntime(board: Board): Promise<Buffer> {
    const name = posix.basename(board.runtimeUrl)
    const kept = join(projectRoot(), ".devicescript/cache", name)
    if (existsSync(kept) && Date.now() - statSync(kept).mtimeMs < DAY_MS) {
        const image = readFileSync(kept)
        if (!runtimeFault(board, image)) return image
    }
    const image = await download(board)
    if (typeof image === "string")
        throw new UserError(
            [
                `The DeviceScript runtime could not be downloaded: ${image}.`,
                howToGetRuntime(board),
                ...(existsSync(kept)
                    ? [`An earlier download is at ${kept}.`]
                    : []),
            ].join("\n"),
        )
    writeWhole(kept, image)
    return image
}

/** The image, or why there is none. */
async function download(board: Board): Promise<Buffer | string> {
    try {
        const signal = AbortSignal.timeout(DOWNLOAD_MS)
        const response = await fetch(board.runtimeUrl, { signal })
        if (!response.ok)
            return `the server said ${response.status} ${response.statusText}`
        const image = Buffer.from(await response.arrayBuffer())
        // It may be something else, such as a proxy's login page.
        const fault = runtimeFault(board, image)
        return fault ? `what arrived ${fault}` : image
    } catch {
        return "the connection failed"
    }
}

function howToGetRuntime(board: Board): string {
    return `Get this file on any machine, then give it as --runtime FILE:\n  ${board.runtimeUrl}`
}
