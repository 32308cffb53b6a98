import { spawnSync } from "node:child_process"
import { UserError } from "../command"

/** The CLI's own search knows only the name and banner of esptool 4, as pip installs it. */
const COMMANDS = [
    "esptool",
    "esptool.py",
    "python3 -m esptool",
    "py -m esptool",
]

/** Returns a command that runs esptool: the one given, or the first of the usual ones. */
export function findEsptool(given?: string): string {
    const found = (given ? [given] : COMMANDS).find(command => {
        // The CLI splits it in the same way.
        const [program, ...args] = command.trim().split(/\s+/)
        return program && spawnSync(program, [...args, "version"]).status === 0
    })
    if (!found)
        throw new UserError(
            `${given ? `"${given}" does not run esptool` : "esptool was not found"}, and an ESP32 needs it.\n` +
                "Install it (pipx install esptool), or say how to run it with --esptool COMMAND.",
        )
    return found.trim()
}
