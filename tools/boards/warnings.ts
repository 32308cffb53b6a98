import type { Program } from "../toolchain"
import { takesUf2, type Board } from "./board"

/** One short of what Wi-Fi allows: the runtime copies each with a zero after it. */
const ESP32_WIFI_BYTES = { WIFI_SSID: 31, WIFI_PWD: 63 }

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

function wifiWarnings(board: Board, { settings }: Program): string[] {
    if (takesUf2(board)) return []
    const bytesOf = (name: string): number =>
        Buffer.byteLength(JSON.parse(`${settings[name] ?? '""'}`))
    return Object.entries(ESP32_WIFI_BYTES)
        .filter(([name, most]) => bytesOf(name) > most)
        .map(
            ([name, most]) =>
                `Warning: ${name} has ${bytesOf(name)} bytes. The ESP32's runtime uses only the first ${most}, so it will not connect.`,
        )
}

/** What may go wrong with this program on this board. */
export function warnings(board: Board, program: Program): string[] {
    return [
        ...program.warnings,
        ...wifiWarnings(board, program),
        takesUf2(board) && keepAwakeWarning(program),
        otherBoardWarning(board, program),
    ].filter(warning => typeof warning === "string")
}
