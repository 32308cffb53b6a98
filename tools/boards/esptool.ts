import { spawn, spawnSync } from "node:child_process"
import { once } from "node:events"
import { existsSync } from "node:fs"
import { UserError, userPath } from "../command"
import { DOES_NOT_BOOT, type Board } from "./board"
import { flashAddress } from "./image"
import { openRemedy } from "./serial-ports"

const COMMANDS = [
    "esptool",
    "esptool.py",
    "python3 -m esptool",
    "py -m esptool",
]
/** The runtime's own 1,500,000 is beyond the USB bridge of many boards. */
const BAUD = "460800"

/** A failure that flashing by hand would meet too. */
export class WrongChip extends UserError {}

/** Split at spaces, but not within quotes. A backslash is no escape, since Windows has it in paths. */
function wordsOf(command: string): string[] {
    const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []
    return words.map(word => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"))
}

/** A bare name is for the PATH, even if a file here has it too. */
function isPath(text: string): boolean {
    return /[\s\\/]/.test(text) && existsSync(userPath(text))
}

/** Returns the words of a command that runs esptool: the one given, which may be just a path, or the first of the usual ones. */
export function findEsptool(given?: string): string[] {
    const candidates = given
        ? [isPath(given) ? [userPath(given)] : wordsOf(given)]
        : COMMANDS.map(wordsOf)
    const found = candidates.find(
        ([program, ...args]) =>
            program && spawnSync(program, [...args, "version"]).status === 0,
    )
    if (!found)
        throw new UserError(
            `${given ? `"${given}" does not run esptool` : "esptool was not found"}, and an ESP32 needs it.\n` +
                "Install it (pipx install esptool), or say how to run it with --esptool COMMAND.",
        )
    return found
}

/** Writes a bundle, showing esptool's progress. */
export async function runEsptool(
    [program, ...args]: string[],
    board: Board,
    file: string,
    port: string,
): Promise<void> {
    const child = spawn(
        program,
        [
            ...[...args, "--port", port, "--baud", BAUD],
            ...["write_flash", flashAddress(board), file],
        ],
        { stdio: ["ignore", "pipe", "pipe"] },
    )
    let output = ""
    for (const stream of [child.stdout, child.stderr])
        stream.setEncoding("utf8").on("data", text => {
            output += text
            process.stdout.write(text)
        })
    const [status] = await once(child, "close")
    // Some versions fail when they cannot restart a chip that was started with BOOT held.
    const needsResetOnly = /data verified[^]*download mode using GPIO0/.test(
        output,
    )
    if (status !== 0 && !needsResetOnly)
        throw failure(board, port, output.replace(/\s+/g, " "))
}

function failure(board: Board, port: string, output: string): UserError {
    if (/requires chip revision/.test(output)) {
        const revision = /this chip is revision v?([\d.]*\d)/.exec(output)?.[1]
        return new WrongChip(
            `DeviceScript's released runtime does not boot on this chip${revision ? `, revision ${revision}` : ""}. Nothing was written, and --force would not help.\n` +
                `Use another board: any but ${Object.values(DOES_NOT_BOOT).join(" and ")}.`,
        )
    }
    if (/ an ESP\S+ image|Unexpected chip id in image/i.test(output))
        return new WrongChip(
            `The board on ${port} has another chip than the ${board.title}. Name the board that it is.`,
        )
    if (/esptool\.py v([0-3]|4\.[0-4])\b/.test(output))
        return new UserError(
            "Flashing failed, and needs esptool 4.5 or later (pipx install esptool).",
        )
    return new UserError(
        openRemedy(port, output) ??
            "Flashing failed. Close anything that has the serial port open, plug the board in while you hold BOOT, then try again.",
    )
}
