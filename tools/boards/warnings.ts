import { printable } from "../printable"
import type { Program } from "../toolchain"
import { takesUf2, type Board } from "./board"
import { BoardPins } from "./board-pins"
import { readHardware } from "./hardware"
import { networkWarnings } from "./network-warnings"
import { optionWarnings } from "./server-warnings"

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

function pwmWarnings(board: Board, { bytecode, boards }: Program): string[] {
    if (!takesUf2(board)) return []
    const definition = boards.find(({ archId }) => archId.startsWith("rp2040"))
    const { pwmFaults } = new BoardPins(readHardware(bytecode), definition)
    return pwmFaults.map(fault => `Warning: ${printable(fault)}`)
}

/** What may go wrong with this program on this board. */
export function warnings(board: Board, program: Program): string[] {
    return [
        ...program.warnings,
        ...networkWarnings(board, program),
        ...pwmWarnings(board, program),
        ...optionWarnings(readHardware(program.bytecode).servers),
        takesUf2(board) && keepAwakeWarning(program),
        otherBoardWarning(board, program),
    ].filter(warning => typeof warning === "string")
}
