import { requireProgram, type Source } from "../toolchain"

/** What to compile for the file that a user has named. */
export async function sourceOf(file: string): Promise<Source> {
    requireProgram(file)
    return { entry: file }
}
