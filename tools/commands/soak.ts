import { parseArgs } from "node:util"
import { UserError } from "../command"
import { EmulatedBoard } from "../targets/emulator/board"
import {
    bundledFlash,
    FIRMWARE_HELP,
    FIRMWARE_OPTIONS,
} from "../targets/emulator/firmware"
import { readInputs } from "../targets/emulator/inputs"
import { Soak } from "../targets/emulator/soak"

const REPORT_SECONDS = 30
/** Any shorter, and a board that never starts would pass. */
const FEWEST_MINUTES = 0.1

const USAGE = `Usage: npm run soak -- [OPTIONS]
Lets the Pico's bundle count and scroll on an emulated RP2040 with no USB host.
Fails if a display stops changing, the board resets or a datasheet rule is broken.

${FIRMWARE_HELP}
  --minutes N      emulated minutes (default: 10)`

export async function main(args: string[]): Promise<void> {
    const { values } = parseArgs({
        args,
        options: {
            ...FIRMWARE_OPTIONS,
            minutes: { type: "string", default: "10" },
        },
    })
    if (values.help) return console.log(USAGE)
    const minutes = Number(values.minutes)
    if (!Number.isFinite(minutes) || minutes < FEWEST_MINUTES)
        throw new UserError(
            `--minutes takes a number from ${FEWEST_MINUTES} up.`,
        )
    const inputs = readInputs(values)
    console.log("Bundling for the Pico ...")
    const flash = await bundledFlash(inputs, values.program)
    const soak = new Soak(
        new EmulatedBoard({ flash, bootrom: inputs.bootrom, usbHost: false }),
    )

    const total = Math.round(minutes * 60)
    for (let seconds = 0; seconds < total;) {
        seconds = Math.min(seconds + REPORT_SECONDS, total)
        soak.runUntil(seconds)
        const changes = soak.watches.map(
            ({ part, changes }) => `${part} ${changes}`,
        )
        console.log(`${seconds} of ${total} s. Changes: ${changes.join(", ")}`)
    }
    const stillSeconds = (soak.longestStillMicros / 1e6).toFixed(2)
    console.log(
        `Passed: ${total} emulated seconds with no USB host, no hang and no broken rule. ` +
            `No display stood still for more than ${stillSeconds} s.`,
    )
}
