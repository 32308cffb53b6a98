// What several commands share.
import { InvalidArgumentError, Option, type Command } from "commander"
import { parseOrigin } from "../bus/origins"
import { parseSensor, type SimulatedSensor } from "../bus/simulated-sensor"
import { userPath } from "../command"
import { entryPoint, requireSource } from "../toolchain/project"

export function withSerial(command: Command): Command {
    return command
        .option(
            "--serial",
            "use a board on a USB serial port in place of the chip models",
        )
        .option("--port <path>", "the board's serial port; implies --serial")
}

/** The options of a bench that stays up. */
export function withBenchOptions(command: Command): Command {
    return command
        .option(
            "--simulate <service>",
            "put a simulated sensor on the bus, such as temperature=23.4; can be repeated",
            (text: string, earlier: SimulatedSensor[] = []) => [
                ...earlier,
                parseSensor(text),
            ],
        )
        .option(
            "--allow-origin <url>",
            "also let this site's pages reach the Jacdac hub; can be repeated",
            (url: string, earlier: string[] = []) => [
                ...earlier,
                parseOrigin(url),
            ],
        )
}

export interface EmulatorOptions {
    runtime?: string
    bootrom?: string
    program?: string
}

export function withEmulatorInputs(command: Command): Command {
    return command
        .option(
            "--runtime <file>",
            "the DeviceScript runtime for the Pico, a UF2 file (default: PICO_RUNTIME)",
        )
        .option(
            "--bootrom <file>",
            "the RP2040's boot ROM, an ELF file or a raw dump (default: PICO_BOOTROM)",
        )
}

export function withPicoProgram(command: Command): Command {
    return withEmulatorInputs(command)
        .argument(
            "[file]",
            "a program or a wiring file (default: src/mainpico.ts, src/main.ts or displays.json)",
        )
        .addOption(new Option("--program <file>").hideHelp())
}

/** The program or wiring file that the user named, or the project's own for this board. */
export function chosenProgram(
    file: string | undefined,
    board?: string,
): string {
    if (file === undefined) return entryPoint(board)
    requireSource(userPath(file))
    return userPath(file)
}

export function numberFrom(least: number): (text: string) => number {
    return text => {
        if (!Number.isFinite(Number(text)) || !(Number(text) >= least))
            throw new InvalidArgumentError(
                `It takes a number from ${least} up.`,
            )
        return Number(text)
    }
}
