import { existsSync, realpathSync } from "node:fs"
import { join } from "node:path"
import { UserError } from "../command"
import {
    compile,
    entryPoint,
    projectRoot,
    ROOT,
    type Program,
    type Source,
} from "../toolchain"
import { isWired, type Board } from "./board"
import { addProgram, fileEnding } from "./image"
import { overlayFor } from "./overlay"
import { readRuntime, stockRuntime } from "./runtime"
import { writeWhole } from "./write-whole"

export interface BundleOptions {
    /** A local runtime image. By default, the board's is downloaded. */
    runtime?: string
    /** By default, a file in the project's `dist/`. */
    out?: string
}

/** In a checkout of this package that is the ready firmware. */
export function defaultEntry(board: Board): string {
    if (projectRoot() === ROOT && !isWired(board))
        throw new UserError(
            `There is no ready firmware for the ${board.title}. Name a wiring file, or a program with --program FILE.`,
        )
    return entryPoint(board.name)
}

function isSameFile(one: string, other: string): boolean {
    return (
        existsSync(one) &&
        existsSync(other) &&
        realpathSync(one) === realpathSync(other)
    )
}

/** Writes one file that holds the board's runtime, a program and its settings. */
export async function bundle(
    board: Board,
    source: Source,
    {
        runtime,
        out = join(
            projectRoot(),
            `dist/led-displays-${board.name}${fileEnding(board)}`,
        ),
    }: BundleOptions = {},
): Promise<{ file: string; program: Program }> {
    const local =
        runtime === undefined ? undefined : readRuntime(board, runtime)
    const program = await compile(source.entry, {
        ...source,
        stamped: true,
        overlay: { ...source.overlay, ...overlayFor(board) },
    })
    const inputs = [
        ...Object.keys(program.inputs),
        ...(runtime ? [runtime] : []),
    ]
    if (inputs.some(input => isSameFile(input, out)))
        throw new UserError(`The bundle would overwrite its own input, ${out}.`)
    const image = local ?? (await stockRuntime(board))
    writeWhole(out, addProgram(board, image, program))
    return { file: out, program }
}
