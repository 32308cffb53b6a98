import type { Command } from "commander"
import type { Where } from "../bench/attach"
import { runBench } from "../bench/run"
import { startBoard } from "../targets/serial/serial"
import { Simulator } from "../targets/simulator/simulator"
import { chosenProgram, withOrigins, withSerial } from "./options"

export function define(command: Command): void {
    withOrigins(withSerial(command))
        .description(
            "Run a program on chip models, in the terminal and on a page.",
        )
        .argument(
            "[file]",
            "the program, reloaded whenever it is saved (default: src/main.ts)",
        )
        .action(
            async (
                file: string | undefined,
                {
                    serial,
                    port,
                    allowOrigin,
                }: Where & { allowOrigin?: string[] },
            ) => {
                if (serial || port !== undefined) {
                    if (file !== undefined)
                        command.error(
                            "A board runs the program in its flash. To change that, use led-displays flash.",
                        )
                    console.error("Looking for a board ...")
                    return await runBench(
                        hub => startBoard(hub, port),
                        allowOrigin,
                    )
                }
                const entry = chosenProgram(file)
                console.error(
                    "Starting the simulator. After a change, the program is compiled first ...",
                )
                await runBench(
                    hub =>
                        Simulator.start(hub.join(), entry, { reloads: true }),
                    allowOrigin,
                )
            },
        )
}
