import { compile, placeOf } from "../tools/toolchain"

export interface Program {
    bytecode: Buffer
    /** By index: `sendFrame src/chips/m5450.ts:40`. */
    functionNames: string[]
}

/** Compiles `programs/NAME.devs.ts`. */
export async function compileProgram(name: string): Promise<Program> {
    const { bytecode, debug } = await compile(
        `benchmark/programs/${name}.devs.ts`,
    )
    return {
        bytecode,
        functionNames: debug.functions.map(({ name, location }) =>
            location
                ? `${name} ${placeOf(location[0], debug).replace("node_modules/", "")}`
                : name,
        ),
    }
}
