import { CompileError } from "./compile-error"
import type { Inputs } from "./inputs"

/** The runtime's program counter has 16 bits, and counts from the start of the bytecode (its verify.c). */
export const MOST_CODE_BYTES = 0xffff
/** Where the bytecode's header gives the start and the length of the functions' bodies. */
const BODIES_AT = 40

/** The header, the table of functions and their bodies. Strings and `hex` literals follow, and do not count. */
export function codeBytes(bytecode: Buffer): number {
    return (
        bytecode.readUInt32LE(BODIES_AT) + bytecode.readUInt32LE(BODIES_AT + 4)
    )
}

/** For the user. */
export function codeUse(bytecode: Buffer): string {
    const bytes = codeBytes(bytecode)
    const percent = Math.floor((100 * bytes) / MOST_CODE_BYTES)
    return `The program has ${bytes} bytes of code: ${percent}% of the runtime's limit of 64 KB.`
}

export class TooMuchCode extends CompileError {
    constructor(
        readonly bytes: number,
        inputs: Inputs,
    ) {
        super(
            [
                `The program has ${bytes} bytes of code, and the runtime takes at most ${MOST_CODE_BYTES} (64 KB).`,
                "Leave something out, or move tables into hex literals or strings, which do not count.",
            ],
            inputs,
        )
    }
}
