import type { Command } from "commander"
import { soak } from "../bench/soak"
import { readInputs } from "../targets/emulator/inputs"
import {
    chosenProgram,
    numberFrom,
    withPicoProgram,
    type EmulatorOptions,
} from "./options"

/** Any shorter, and a board that never starts would pass. */
const FEWEST_MINUTES = 0.1
/** The runtime's boot takes more than one. */
const FEWEST_STILL_SECONDS = 2

export function define(command: Command): void {
    withPicoProgram(command)
        .summary("Check that a program keeps running on an emulated Pico.")
        .description(
            "Run a program on an emulated Pico with no USB host. Fails if it hangs or stops, the board resets or a datasheet rule is broken.",
        )
        .option(
            "--minutes <n>",
            "emulated minutes",
            numberFrom(FEWEST_MINUTES),
            10,
        )
        .option(
            "--still <seconds>",
            "how long a display may stand still (default: 3 more than on the bench)",
            numberFrom(FEWEST_STILL_SECONDS),
        )
        .action(
            (
                file: string | undefined,
                options: EmulatorOptions & { minutes: number; still?: number },
            ) =>
                soak(
                    readInputs(options),
                    chosenProgram(file ?? options.program, "pico"),
                    options.minutes,
                    options.still,
                ),
        )
}
