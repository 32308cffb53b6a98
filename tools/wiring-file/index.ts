import type { Board } from "../boards/board"
import { isWiringFile, requireSource, type Source } from "../toolchain"
import { headerFor } from "./choose-board"
import { readDisplays } from "./displays"
import { WiringFile } from "./file"
import { pinFaults, pinUsesOf } from "./pins"
import { programFor } from "./program"
import { tryOut } from "./trial"

async function wiredSource(path: string, board?: Board): Promise<Source> {
    const file = WiringFile.read(path)
    const entries = readDisplays(file)
    const uses = entries.flatMap(pinUsesOf)
    const header = await headerFor(uses, board)
    for (const [{ entry, key, node }, fault] of pinFaults(uses, header))
        entry.fault(key, fault, node)
    file.refuseIfFaulty()

    const generated = programFor(path, entries, header)
    const warnings = await tryOut(file, generated, header.board)
    file.refuseIfFaulty()
    const { entry, text } = generated
    return { entry, overlay: { [entry]: text }, inputs: file.inputs, warnings }
}

/**
 * What to compile for the file that a user has named: a program, or a wiring file, which is checked
 * for `board`. Without one, its pins say which it is. Throws a CompileError that lists the faults.
 */
export async function sourceOf(path: string, board?: Board): Promise<Source> {
    requireSource(path)
    return isWiringFile(path) ? await wiredSource(path, board) : { entry: path }
}
