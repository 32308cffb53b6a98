import { parseArgs } from "node:util"
import {
    BUNDLE_HELP,
    BUNDLE_OPTIONS,
    bundleAsTold,
    chosenBoard,
    withBoards,
} from "../boards/arguments"
import { takesUf2 } from "../boards/board"
import { findEsptool } from "../boards/esptool"
import { flash } from "../boards/flash"
import { UserError, userPath } from "../command"

const USAGE = `Usage: npm run flash -- BOARD [OPTIONS]
Writes the DeviceScript runtime and the firmware to an attached board.

${BUNDLE_HELP}
  --no-wait        fail at once if the board is not attached
  --drive FOLDER   where a Pico's RPI-RP2 drive is mounted
  --port PATH      the serial port of an ESP32
  --esptool CMD    the command that runs esptool`

export async function main(args: string[]): Promise<void> {
    const { values, positionals } = parseArgs({
        args,
        allowPositionals: true,
        options: {
            ...BUNDLE_OPTIONS,
            "no-wait": { type: "boolean" },
            drive: { type: "string" },
            port: { type: "string" },
            esptool: { type: "string" },
        },
    })
    if (values.help) return console.log(withBoards(USAGE))
    const board = await chosenBoard(positionals, USAGE)
    const { drive, port } = values
    const misplaced = (takesUf2(board) ? ["port", "esptool"] : ["drive"]).find(
        option => option in values,
    )
    if (misplaced)
        throw new UserError(
            `--${misplaced} is not for the ${board.title}.\n\n${USAGE}`,
        )
    const esptool = takesUf2(board) ? undefined : findEsptool(values.esptool)
    await flash(board, await bundleAsTold(board, values), {
        drive: drive === undefined ? undefined : userPath(drive),
        port,
        esptool,
        wait: !values["no-wait"],
    })
    console.log(
        "The program starts when the board restarts: if nothing lights, unplug it and plug it in again.",
    )
}
