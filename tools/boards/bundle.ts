import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import { UserError } from "../command"
import { requireFreePorts } from "../bus/listen"
import { HUB_PORTS } from "../bus/ports"
import { ROOT, runDevs } from "../toolchain"
import type { Board } from "./board"
import { flashContent } from "./image"
import {
    downloadFailed,
    fileEnding,
    keepDownload,
    readRuntime,
    recentDownload,
    runtimeName,
} from "./runtime"
import { wiringOf } from "./wiring"
import { CACHE, fromWorkspace, inWorkspace } from "./workspace"

export interface BundleOptions {
    /** The program, absolute or relative to the root. By default, the board's firmware. */
    entry?: string
    /** A local runtime image. By default, the CLI downloads the board's. */
    runtime?: string
    /** By default, a file in `dist/`. */
    out?: string
}

function defaultBundlePath(board: Board): string {
    return join(ROOT, "dist", `led-displays-${board.name}${fileEnding(board)}`)
}

/**
 * Writes one file that holds the board's runtime and a program, and returns its path.
 * The CLI needs ports 8081 to 8083 meanwhile, so call this before starting a hub.
 */
export async function bundle(
    board: Board,
    {
        entry = board.entry,
        runtime,
        out = defaultBundlePath(board),
    }: BundleOptions = {},
): Promise<string> {
    wiringOf(board)
    const program = resolve(ROOT, entry)
    if (!existsSync(program))
        throw new UserError(`There is no program ${program}.`)
    if ([program, runtime && resolve(runtime)].includes(resolve(out)))
        throw new UserError(`The bundle would overwrite its own input, ${out}.`)
    const image = runtime ? readRuntime(board, runtime) : recentDownload(board)
    // `devs bundle` starts a hub of its own, and exits without a word when a port is taken.
    await requireFreePorts(HUB_PORTS)
    const content = await inWorkspace(folder =>
        bundleIn(folder, board, fromWorkspace(program), image),
    )
    try {
        mkdirSync(dirname(out), { recursive: true })
        writeFileSync(out, content)
    } catch (error) {
        const { code } = error as NodeJS.ErrnoException
        throw new UserError(`Cannot write ${out} (${code}).`)
    }
    return out
}

async function bundleIn(
    folder: string,
    board: Board,
    entry: string,
    image: Buffer | undefined,
): Promise<Buffer> {
    const cached = join(folder, CACHE, runtimeName(board))
    if (image) writeFileSync(cached, image)
    const out = join(folder, ".devicescript/bundle")
    const { status, output } = await runDevs(
        ["bundle", "--board", board.id, "--flash-file", out, entry],
        folder,
    )
    if (!image && existsSync(cached)) keepDownload(board, cached)
    if (status !== 0) throw explain(board, output, existsSync(cached))

    const content = readFileSync(out)
    const bytecode = readFileSync(
        join(folder, ".devicescript/bin/bytecode.devs"),
    )
    // The CLI deploys to the first device on its hub, and a dashboard can bring another one.
    if (!flashContent(content).includes(bytecode))
        throw new UserError(
            "The program did not reach the bundle. Close any Jacdac dashboard, then try again.",
        )
    return content
}

function explain(board: Board, output: string, hasRuntime: boolean): UserError {
    if (!hasRuntime && output.includes(`fetch ${board.runtimeUrl}`)) {
        const answer = /can't fetch: (.*)/.exec(output)?.[1].trim()
        return downloadFailed(
            board,
            answer ? `the server said ${answer}` : "the connection failed",
        )
    }
    return new UserError(`Bundling failed:\n${output}`)
}
