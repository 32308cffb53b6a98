import {
    codeBytes,
    compile,
    CompileError,
    MOST_CODE_BYTES,
    TooMuchCode,
    type Source,
} from "../../toolchain"

/** Rethrows an error from compiling `source` with probes. If it had too much code, the size named is the program's own. */
export async function explainSize(
    source: Source,
    error: unknown,
): Promise<never> {
    if (!(error instanceof TooMuchCode)) throw error
    // This throws if the program is too large without them too.
    const own = codeBytes((await compile(source.entry, source)).bytecode)
    throw new CompileError(
        [
            `The program has ${own} bytes of code, which a board takes. The bench adds ${error.bytes - own} for its probes, and the runtime takes at most ${MOST_CODE_BYTES} (64 KB).`,
        ],
        error.inputs,
    )
}
