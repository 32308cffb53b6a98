// Whether the simulator has room for a program with its probes.
import { programStore, RP2040_STORE } from "../../boards/program-store"
import { UserError } from "../../command"
import {
    codeBytes,
    compile,
    CompileError,
    MOST_CODE_BYTES,
    TooMuchCode,
    type Program,
} from "../../toolchain"

/** The user should hear the size of the program itself, which compiling it alone gives or throws. */
async function blameProbes(
    entry: string,
    { bytes, inputs }: TooMuchCode,
): Promise<never> {
    const own = codeBytes((await compile(entry)).bytecode)
    throw new CompileError(
        [
            `The program has ${own} bytes of code, which a board takes. The bench adds ${bytes - own} for its probes, and the runtime takes at most ${MOST_CODE_BYTES} (64 KB).`,
        ],
        inputs,
    )
}

/** The program that is being compiled from `entry` with probes, or a CompileError if it is too large. */
export async function withinRoom(
    entry: string,
    compiling: Promise<Program>,
): Promise<Program> {
    const program = await compiling.catch(error => {
        if (error instanceof TooMuchCode) return blameProbes(entry, error)
        throw error
    })
    try {
        programStore(RP2040_STORE.bytes, program)
    } catch (error) {
        if (!(error instanceof UserError)) throw error
        throw new CompileError([error.message], program.inputs)
    }
    return program
}
