import { compileProgram } from "./program"

export interface Size {
    id: string
    title: string
    bytes: number
    limitBytes: number
}

/** The least that a user would write. Starting a part also starts its Jacdac service. */
export const SIZED_PROGRAMS = [
    { program: "one-part", title: "Bytecode, one LTM-8522G", limitKB: 22.5 },
    { program: "one-tm1652", title: "Bytecode, one TM1652", limitKB: 24 },
    { program: "all-five", title: "Bytecode, all five", limitKB: 38 },
]

/** Needs no emulator. */
export async function bytecodeSize({
    program,
    title,
    limitKB,
}: (typeof SIZED_PROGRAMS)[number]): Promise<Size> {
    const { bytecode } = await compileProgram(program)
    return {
        id: `size-${program}`,
        title,
        bytes: bytecode.length,
        limitBytes: limitKB * 1024,
    }
}
