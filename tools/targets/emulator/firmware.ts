import { readFileSync } from "node:fs"
import { join } from "node:path"
import { loadBoard } from "../../boards/board"
import { bundle } from "../../boards/bundle"
import { userPath } from "../../command"
import { ROOT } from "../../toolchain"
import { INPUT_HELP, INPUT_OPTIONS, type Inputs } from "./inputs"
import { flashFromUf2 } from "./uf2"

/** The options that `emulate` and `soak` share, for `parseArgs`. */
export const FIRMWARE_OPTIONS = {
    ...INPUT_OPTIONS,
    program: { type: "string" },
    help: { type: "boolean", short: "h" },
} as const

export const FIRMWARE_HELP = `${INPUT_HELP}
  --program FILE   use this program in place of the Pico's firmware`

/** Bundles as `npm run bundle -- pico` does, but leaves dist/ alone. Returns the Pico's flash. */
export async function bundledFlash(
    inputs: Inputs,
    program?: string,
): Promise<Buffer> {
    const { file } = await bundle(loadBoard("pico"), {
        entry: program === undefined ? undefined : userPath(program),
        runtime: inputs.runtimePath,
        out: join(ROOT, ".devicescript/emulated.uf2"),
    })
    return flashFromUf2(readFileSync(file), file)
}
