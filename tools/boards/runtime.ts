import {
    copyFileSync,
    existsSync,
    mkdirSync,
    readFileSync,
    statSync,
} from "node:fs"
import { join, posix } from "node:path"
import { UserError } from "../command"
import { ROOT } from "../toolchain"
import type { Board } from "./board"
import { runtimeFault } from "./image"
import { CACHE } from "./workspace"

const DAY_MS = 24 * 60 * 60 * 1000

export function runtimeName(board: Board): string {
    return posix.basename(board.runtimeUrl)
}

/** `.uf2`, or `-0x1000.bin`: `devs flash` reads an ESP32 image's flash address from its name. */
export function fileEnding(board: Board): string {
    return /(-0x[0-9a-f]+)?\.\w+$/.exec(runtimeName(board))?.[0] ?? ""
}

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

function keptFile(board: Board): string {
    return join(ROOT, CACHE, runtimeName(board))
}

/** A download is good for a day, as it is to the CLI. */
export function recentDownload(board: Board): Buffer | undefined {
    const kept = statSync(keptFile(board), { throwIfNoEntry: false })
    if (!kept || Date.now() - kept.mtimeMs > DAY_MS) return undefined
    const image = readFileSync(keptFile(board))
    return runtimeFault(board, image) ? undefined : image
}

/** Keeps what the CLI downloaded, unless it is something else, such as a proxy's login page. */
export function keepDownload(board: Board, file: string): void {
    const fault = runtimeFault(board, readFileSync(file))
    if (fault) throw downloadFailed(board, `what arrived ${fault}`)
    mkdirSync(join(ROOT, CACHE), { recursive: true })
    copyFileSync(file, keptFile(board))
}

export function downloadFailed(board: Board, reason: string): UserError {
    const lines = [
        `The DeviceScript runtime could not be downloaded: ${reason}.`,
        howToGetRuntime(board),
    ]
    if (existsSync(keptFile(board)))
        lines.push(`An earlier download is at ${keptFile(board)}.`)
    return new UserError(lines.join("\n"))
}

function howToGetRuntime(board: Board): string {
    return `Get this file on any machine, then give it as --runtime FILE:\n  ${board.runtimeUrl}`
}
