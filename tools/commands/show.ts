import type { Command } from "commander"
import { show, type ShowRequest } from "../bench/show"
import { userPath } from "../command"
import { printable } from "../printable"
import { withSerial } from "./options"

function requestOf(command: Command): ShowRequest {
    const misuse = (why: string): never => command.error(printable(why))
    const words = [...command.args]
    // The parser takes a last "--" for the end of the options, but here it is two dashes to show.
    if (words.length === 1 && command.parent?.args.at(-1) === "--")
        words.push("--")
    const options = command.opts<Omit<ShowRequest, "name" | "text">>()
    const { vcd } = options
    const stray = words.find(
        (word, index) => index !== 1 && /^--?[a-z]/.test(word),
    )
    if (stray) misuse(`Unknown option ${stray}.`)
    if (vcd === "" || vcd?.startsWith("--")) misuse("--vcd needs a file name.")
    if (vcd && (options.serial || options.port !== undefined))
        misuse("--vcd needs the chip models: a board's pins cannot be seen.")
    if (words.length > 2) misuse("Put text with spaces in quotes.")
    return {
        ...options,
        name: words[0],
        text: words[1],
        vcd: vcd && userPath(vcd),
    }
}

export function define(command: Command, run = show): void {
    withSerial(command)
        .description(
            "Send a number or text to a display, and print what is lit.",
        )
        .argument("<name>", "the display's role name")
        .argument("[text]", "without it, nothing is written")
        .option("--json", "print only what is lit, as JSON")
        .option(
            "--vcd <file>",
            "write the pin activity, for PulseView or GTKWave",
        )
        // Text may look like an option: -5, --.-, -h.
        .helpOption("--help")
        .allowUnknownOption()
        .allowExcessArguments()
        .action(() => run(requestOf(command)))
}
