import { fstatSync } from "node:fs"
import { InvalidArgumentError, type Command } from "commander"
import { isForBoard } from "../bench/attach"
import { show, type ShowRequest } from "../client/show"
import { userPath } from "../command"
import { printable } from "../printable"
import { withSerial } from "./options"

type Options = Omit<ShowRequest, "name" | "text" | "isText"> & {
    text?: boolean
}

function parseLevel(text: string): number {
    const [, number, percent] = /^(\d+\.?\d*|\.\d+)(%?)$/.exec(text) ?? []
    const level = Number(number) / (percent ? 100 : 1)
    if (level <= 1) return level
    throw new InvalidArgumentError("It takes 0 to 1, or 0% to 100%.")
}

function parseOnOff(text: string): boolean {
    if (/^(on|off)$/i.test(text)) return text.toLowerCase() === "on"
    throw new InvalidArgumentError("It takes on or off.")
}

function misuseOf(words: string[], options: Options): string | undefined {
    const { vcd, stdin, notify, text } = options
    const stray = words.find(
        (word, index) => index !== 1 && /^--?[a-z]/.test(word),
    )
    const hasText = words.length > 1
    if (stray) return `Unknown option ${stray}.`
    if (vcd === "" || vcd?.startsWith("--")) return "--vcd needs a file name."
    if (vcd && isForBoard(options))
        return "--vcd needs the chip models: a board's pins cannot be seen."
    if (vcd && stdin) return "--vcd records one write, so leave out --stdin."
    if (words.length > 2) return "Put text with spaces in quotes."
    if (stdin && hasText) return "Give either text or --stdin."
    if ((notify || text) && !stdin && !hasText)
        return `${notify ? "--notify" : "--text"} needs a name and text, or --stdin.`
    return undefined
}

/** It is not read unasked, since it may be that of a shell's `while read` loop. */
function overlooksPipe(words: string[], { stdin, json }: Options): boolean {
    return words.length === 1 && !stdin && !json && fstatSync(0).isFIFO()
}

function requestOf(command: Command): ShowRequest {
    const words = [...command.args]
    // The parser takes a last "--" for the end of the options, but here it is two dashes to show.
    if (words.length === 1 && command.parent?.args.at(-1) === "--")
        words.push("--")
    const options = command.opts<Options>()
    const misuse = misuseOf(words, options)
    if (misuse) command.error(printable(misuse))
    if (overlooksPipe(words, options))
        console.error("To show the lines of standard input, add --stdin.")
    return {
        ...options,
        name: words[0],
        text: words[1],
        isText: options.text,
        vcd: options.vcd && userPath(options.vcd),
    }
}

export function define(command: Command, run = show): void {
    withSerial(command)
        .description(
            "Send a number or text to a display, and print what is lit.",
        )
        .argument("<name>", "the display's role name")
        .argument("[text]", "without it, the content stays")
        .option("--text", "show it as text, even if it is a number")
        .option("--stdin", "show each line of standard input as it comes")
        .option("--notify", "show it as a notice, and then the content again")
        .option("--brightness <level>", "0 to 1, or 0% to 100%", parseLevel)
        .option("--blink <on|off>", "start or stop blinking", parseOnOff)
        .option("--self-test", "run an HDSP-253x's self test")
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
