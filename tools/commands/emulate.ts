import type { Command } from "commander"
import type { BenchOptions } from "../bench/bench"
import { runBench } from "../bench/run"
import { startEmulator } from "../targets/emulator/emulator"
import { loadFirmware } from "../targets/emulator/firmware"
import { readInputs } from "../targets/emulator/inputs"
import {
    chosenProgram,
    withBenchOptions,
    withPicoProgram,
    type EmulatorOptions,
} from "./options"

const SURVEY_SECONDS = 60

export function define(command: Command): void {
    withBenchOptions(withPicoProgram(command))
        .description(
            "Like start, but on an emulated Pico with the real runtime.",
        )
        .action(
            async (
                file: string | undefined,
                options: EmulatorOptions & BenchOptions,
            ) => {
                const inputs = readInputs(options)
                const entry = chosenProgram(file ?? options.program, "pico")
                await runBench(async hub => {
                    console.error("Bundling for the Pico ...")
                    const firmware = await loadFirmware(inputs, entry, {
                        usbHost: true,
                        surveySeconds: SURVEY_SECONDS,
                    })
                    console.error("Booting the emulator ...")
                    return startEmulator(hub.join(), firmware)
                }, options)
            },
        )
}
