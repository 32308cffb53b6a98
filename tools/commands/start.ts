import { Option, type Command } from "commander"
import type { Where } from "../bench/attach"
import type { BenchOptions } from "../bench/bench"
import { reportCode } from "../bench/code-report"
import { joinBench } from "../bench/join"
import { runBench } from "../bench/run"
import { startBoard } from "../targets/serial/serial"
import { Simulator } from "../targets/simulator/simulator"
import { chosenProgram, withBenchOptions, withSerial } from "./options"

export function define(command: Command): void {
    withBenchOptions(withSerial(command))
        .description(
            "Run a program on chip models, in the terminal and on a page.",
        )
        .argument(
            "[file]",
            "a program or a wiring file, reloaded whenever it is saved (default: src/main.ts or displays.json)",
        )
        .option(
            "--no-stand-ins",
            "do not stand in for the program's buttons, sensors and other hardware",
        )
        .addOption(
            new Option(
                "--join",
                "run beside a bench that is up already, on its bus",
            ).conflicts(["serial", "port", "simulate", "allowOrigin"]),
        )
        .action(
            async (
                file: string | undefined,
                {
                    serial,
                    port,
                    join,
                    standIns,
                    ...options
                }: Where & BenchOptions & { join?: boolean; standIns: boolean },
            ) => {
                if (serial || port !== undefined) {
                    if (file !== undefined)
                        command.error(
                            "A board runs the program in its flash. To change that, use led-displays flash.",
                        )
                    console.error("Looking for a board ...")
                    return await runBench(hub => startBoard(hub, port), options)
                }
                const entry = chosenProgram(file)
                console.error(
                    "Starting the bench. After a change, the program is compiled first ...",
                )
                const running = {
                    reloads: true,
                    peripherals: standIns,
                    onRun: (simulator: Simulator) =>
                        void reportCode(simulator, entry),
                }
                if (join) return await joinBench(entry, running)
                await runBench(
                    hub => Simulator.start(hub.join(), entry, running),
                    options,
                )
            },
        )
}
