import { randomUUID } from "node:crypto"
import {
    existsSync,
    mkdirSync,
    renameSync,
    rmSync,
    statSync,
    writeFileSync,
} from "node:fs"
import { dirname } from "node:path"
import { UserError } from "../command"

/** Replaces a file all at once, so that a full disk or Ctrl-C never leaves half an image to flash. */
export function writeWhole(file: string, content: Buffer): void {
    const unfinished = `${file}.${randomUUID()}`
    try {
        // A pipe or a device must stay what it is.
        if (statSync(file, { throwIfNoEntry: false })?.isFile() === false)
            return writeFileSync(file, content)
        mkdirSync(dirname(file), { recursive: true })
        writeFileSync(unfinished, content)
        renameSync(unfinished, file)
    } catch (error) {
        if (existsSync(unfinished)) rmSync(unfinished)
        const { code } = error as NodeJS.ErrnoException
        throw new UserError(`Cannot write ${file} (${code}).`)
    }
}
