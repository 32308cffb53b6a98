import type { Command } from "commander"
import { boardList, findBoard, isWired, type Board } from "../boards/board"
import { bundle, defaultEntry } from "../boards/bundle"
import { howToFlash } from "../boards/flash"
import { warnings } from "../boards/warnings"
import { wiringOf } from "../boards/wiring"
import { userPath } from "../command"
import { codeUse, isWiringFile } from "../toolchain"
import { sourceOf } from "../wiring-file"

interface BundleArguments {
    runtime?: string
    program?: string
    out?: string
}

/** What `flash` takes too. */
export function withBundleArguments(command: Command): Command {
    return command
        .usage("[options] <board> [file]")
        .argument("[board]", "one of the boards below")
        .argument(
            "[file]",
            "a program or a wiring file (default: src/main<board>.ts, src/main.ts or displays.json)",
        )
        .option("--program <file>", "the same as the argument")
        .option(
            "--runtime <file>",
            "use this runtime image and download nothing (the Pico also reads PICO_RUNTIME)",
        )
        .addHelpText("after", () => `\n${boards()}`)
}

function boards(): string {
    return `Boards:\n${boardList()}\n  or any of DeviceScript's own, by its id`
}

export function chosenBoard(command: Command): Promise<Board> {
    const [name] = command.args
    return name === undefined
        ? command.error(`Name one board.\n\n${boards()}`)
        : findBoard(name)
}

/** Bundles as the command line says, tells the user how it goes, and returns the file. */
export async function bundleAsTold(
    command: Command,
    board: Board,
): Promise<string> {
    const given = command.opts<BundleArguments>()
    const [, named] = command.args
    if (named !== undefined && given.program !== undefined)
        command.error("Name one program.")
    const fromEnvironment =
        board.name === "pico" ? process.env.PICO_RUNTIME : undefined
    const [runtime, entry = defaultEntry(board), out] = [
        given.runtime ?? (fromEnvironment || undefined),
        named ?? given.program,
        given.out,
    ].map(path => (path === undefined ? undefined : userPath(path)))
    console.log(`Bundling ${entry} with ${runtime ?? board.runtimeUrl} ...`)
    // A wiring file has pins of its own, whatever the board's file says.
    if (isWired(board) && !isWiringFile(entry)) wiringOf(board)
    const source = await sourceOf(entry, board)
    const { file, program } = await bundle(board, source, { runtime, out })
    console.log(codeUse(program.bytecode))
    for (const warning of warnings(board, program)) console.warn(warning)
    return file
}

export function define(command: Command): void {
    withBundleArguments(command)
        .description(
            "Write one file that holds a board's runtime, a program and its settings.",
        )
        .option("--out <file>", "where to write it (default: in dist/)")
        .action(async () => {
            const board = await chosenBoard(command)
            const file = await bundleAsTold(command, board)
            console.log(`Done. ${howToFlash(board, file)}`)
        })
}
