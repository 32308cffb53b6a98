import type { Command } from "commander"
import { workInput } from "../bench/input"

export function define(command: Command): void {
    command
        .description(
            "Work a button, switch, knob, slider or input pin of the running bench.",
        )
        .argument("<name>", "the input's name, as the bench shows it")
        .argument(
            "[value]",
            "1 or 0, a knob's position, or a reading; without it, a button is pressed and released, and anything else is only read",
        )
        .action(workInput)
}
