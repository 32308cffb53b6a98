import { codeBytes } from "../tools/toolchain"
import { compileProgram } from "./program"

export interface Size {
    id: string
    title: string
    bytes: number
    limitBytes?: number
}

interface SizedProgram {
    program: string
    title: string
    limitBytes?: number
}

/** The least that a user would write. Starting a part also starts its Jacdac service. */
export const SIZED_PROGRAMS: SizedProgram[] = [
    { program: "one-part", title: "Code, one LTM-8522G", limitBytes: 21_504 },
    { program: "one-tm1652", title: "Code, one TM1652" },
    { program: "all-five", title: "Code, all five", limitBytes: 34_816 },
]

/** What counts against the runtime's 64 KB. Needs no emulator. */
export async function codeSize({
    program,
    title,
    limitBytes,
}: SizedProgram): Promise<Size> {
    const { bytecode } = await compileProgram(program)
    const bytes = codeBytes(bytecode)
    return { id: `size-${program}`, title, bytes, limitBytes }
}
