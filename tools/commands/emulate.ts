import { parseArgs } from "node:util"
import { EmulatedBoard } from "../targets/emulator/board"
import {
    bundledFlash,
    FIRMWARE_HELP,
    FIRMWARE_OPTIONS,
} from "../targets/emulator/firmware"
import { readInputs } from "../targets/emulator/inputs"
import { startEmulator } from "../targets/emulator/emulator"
import { runBench } from "../bench/run"

const USAGE = `Usage: npm run emulate -- [OPTIONS]
Runs the Pico's bundle on an emulated RP2040, draws its five displays and serves the bench page.

${FIRMWARE_HELP}`

export async function main(args: string[]): Promise<void> {
    const { values } = parseArgs({ args, options: FIRMWARE_OPTIONS })
    if (values.help) return console.log(USAGE)
    const inputs = readInputs(values)
    await runBench(async () => {
        console.error("Bundling for the Pico ...")
        const flash = await bundledFlash(inputs, values.program)
        console.error("Booting the emulator ...")
        const { bootrom } = inputs
        return startEmulator(
            new EmulatedBoard({ flash, bootrom, usbHost: true }),
        )
    })
}
