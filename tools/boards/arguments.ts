import { UserError, userPath } from "../command"
import { boardList, loadBoard, type Board } from "./board"
import type { BundleOptions } from "./bundle"

/** The options that `bundle` and `flash` share, for `parseArgs`. */
export const BUNDLE_OPTIONS = {
    runtime: { type: "string" },
    program: { type: "string" },
    help: { type: "boolean", short: "h" },
} as const

export const BUNDLE_HELP = `  --runtime FILE   use this runtime image and download nothing (the Pico also reads PICO_RUNTIME)
  --program FILE   use this program in place of the board's firmware`

export function withBoards(usage: string): string {
    return `${usage}\n\nBoards:\n${boardList()}`
}

export function chosenBoard(positionals: string[], usage: string): Board {
    if (positionals.length !== 1)
        throw new UserError(`Name one board.\n\n${withBoards(usage)}`)
    return loadBoard(positionals[0])
}

/** Resolves the shared options, and tells the user which runtime they lead to. */
export function bundleOptions(
    board: Board,
    values: { runtime?: string; program?: string },
): BundleOptions {
    const fromEnvironment =
        board.name === "pico" ? process.env.PICO_RUNTIME : undefined
    const given = values.runtime ?? (fromEnvironment || undefined)
    const runtime = given === undefined ? undefined : userPath(given)
    const entry =
        values.program === undefined ? board.entry : userPath(values.program)
    console.log(`Bundling ${entry} with ${runtime ?? board.runtimeUrl} ...`)
    return { entry, runtime }
}
