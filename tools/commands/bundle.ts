import { parseArgs } from "node:util"
import {
    BUNDLE_HELP,
    BUNDLE_OPTIONS,
    bundleAsTold,
    chosenBoard,
    withBoards,
} from "../boards/arguments"
import { howToFlash } from "../boards/flash"

const USAGE = `Usage: npm run bundle -- BOARD [OPTIONS]
Writes one file that holds the DeviceScript runtime and the firmware.

${BUNDLE_HELP}
  --out FILE       where to write it (default: in dist/)`

export async function main(args: string[]): Promise<void> {
    const { values, positionals } = parseArgs({
        args,
        allowPositionals: true,
        options: { ...BUNDLE_OPTIONS, out: { type: "string" } },
    })
    if (values.help) return console.log(withBoards(USAGE))
    const board = await chosenBoard(positionals, USAGE)
    const file = await bundleAsTold(board, values)
    console.log(`Done. ${howToFlash(board, file)}`)
}
