import { readFileSync } from "node:fs"
import { Command } from "commander"
import { printable } from "./printable"

const COMMANDS = [
    "start",
    "show",
    "input",
    "emulate",
    "soak",
    "bundle",
    "flash",
    "check",
]

export async function main(args: string[]): Promise<void> {
    const { version } = JSON.parse(
        readFileSync(new URL("../package.json", import.meta.url), "utf8"),
    )
    const program = new Command("led-displays")
        .description(
            "Runs, shows and flashes DeviceScript programs for LED displays.",
        )
        .version(version)
        .enablePositionalOptions()
        .showHelpAfterError("Add --help to see the options.")
        .configureOutput({
            outputError: (text, write) =>
                write(text.replace(/.+/g, line => printable(line))),
        })
    // Loading one command is quicker than loading all.
    for (const name of COMMANDS.includes(args[0]) ? [args[0]] : COMMANDS) {
        const module = await import(`./commands/${name}.ts`)
        module.define(program.command(name))
    }
    await program.parseAsync(args, { from: "user" })
}
