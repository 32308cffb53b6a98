import { parseArgs } from "node:util"
import {
    BUNDLE_HELP,
    BUNDLE_OPTIONS,
    bundleOptions,
    chosenBoard,
    withBoards,
} from "../boards/arguments"
import { bundle } from "../boards/bundle"
import { howToFlash } from "../boards/flash"
import { userPath } from "../command"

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
    const board = chosenBoard(positionals, USAGE)
    const file = await bundle(board, {
        ...bundleOptions(board, values),
        out: values.out === undefined ? undefined : userPath(values.out),
    })
    console.log(`Done. ${howToFlash(board, file)}`)
}
