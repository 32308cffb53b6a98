import type { Program } from "../toolchain"
import { takesUf2, type Board } from "./board"

/** For a program that is to run on an RP2040. The compiler keeps only the functions that are used. */
export function keepAwakeWarning({ debug }: Program): string | undefined {
    if (debug.functions.some(({ name }) => name === "keepAwake")) return
    return "Warning: this program never calls keepAwake(). Without it, a Pico that no USB host talks to can fall asleep for good. Call it first, and leave GP0 free."
}

function otherBoardWarning(
    board: Board,
    { boards }: Program,
): string | undefined {
    if (
        !boards.length ||
        boards.some(({ $fwUrl }) => $fwUrl === board.runtimeUrl)
    )
        return
    return `Warning: this program takes its pins from @dsboard/${boards[0].id}. On the ${board.title} they may be missing, or other ones.`
}

/** What may go wrong with this program on this board. */
export function warnings(board: Board, program: Program): string[] {
    return [
        takesUf2(board) && keepAwakeWarning(program),
        otherBoardWarning(board, program),
    ].filter(warning => typeof warning === "string")
}
