import { UserError, userPath } from "../command"
import { boardList, findBoard, type Board } from "./board"
import { bundle, defaultEntry } from "./bundle"
import { warnings } from "./warnings"

/** The options that `bundle` and `flash` share, for `parseArgs`. */
export const BUNDLE_OPTIONS = {
    runtime: { type: "string" },
    program: { type: "string" },
    help: { type: "boolean", short: "h" },
} as const

export const BUNDLE_HELP = `  --runtime FILE   use this runtime image and download nothing (the Pico also reads PICO_RUNTIME)
  --program FILE   use this program in place of the project's entry point`

export function withBoards(usage: string): string {
    return `${usage}\n\nBoards:\n${boardList()}\n  or any of DeviceScript's own, by its id`
}

export function chosenBoard(
    positionals: string[],
    usage: string,
): Promise<Board> {
    if (positionals.length !== 1)
        throw new UserError(`Name one board.\n\n${withBoards(usage)}`)
    return findBoard(positionals[0])
}

/** Bundles by the options of a command line, tells the user how it goes, and returns the file. */
export async function bundleAsTold(
    board: Board,
    given: { runtime?: string; program?: string; out?: string },
): Promise<string> {
    const fromEnvironment =
        board.name === "pico" ? process.env.PICO_RUNTIME : undefined
    const [runtime, entry = defaultEntry(board), out] = [
        given.runtime ?? (fromEnvironment || undefined),
        given.program,
        given.out,
    ].map(path => (path === undefined ? undefined : userPath(path)))
    console.log(`Bundling ${entry} with ${runtime ?? board.runtimeUrl} ...`)
    const { file, program } = await bundle(board, { entry, runtime, out })
    for (const warning of warnings(board, program)) console.warn(warning)
    return file
}
