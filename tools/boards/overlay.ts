import { readFileSync } from "node:fs"
import { join } from "node:path"
import { ROOT } from "../toolchain"
import { takesUf2, type Board } from "./board"

/** The library's files that a build for this board reads in another version. */
export function overlayFor(board: Board): Record<string, string> {
    if (takesUf2(board)) return {}
    const wire = join(ROOT, "src/wire")
    const text = readFileSync(join(wire, "keep-awake.esp32.ts"), "utf8")
    return { [join(wire, "keep-awake.ts")]: text }
}
