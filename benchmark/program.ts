import { readFileSync } from "node:fs"
import { compile, DEBUG_FILE, type DebugInfo } from "../tools/toolchain"

export interface Program {
    bytecode: Buffer
    /** By index: `sendFrame src/chips/m5450.ts:40`. */
    functionNames: string[]
}

function placeOf(offset: number, { sources }: DebugInfo): string {
    for (const { path, length, text } of sources) {
        if (offset < length) {
            const line = text.slice(0, offset).split("\n").length
            return `${path.replace("node_modules/", "")}:${line}`
        }
        offset -= length
    }
    return ""
}

/** Compiles `programs/NAME.devs.ts`. */
export async function compileProgram(name: string): Promise<Program> {
    const file = await compile(`benchmark/programs/${name}.devs.ts`)
    const debugInfo: DebugInfo = JSON.parse(readFileSync(DEBUG_FILE, "utf8"))
    return {
        bytecode: readFileSync(file),
        functionNames: debugInfo.functions.map(({ name, location }) =>
            location ? `${name} ${placeOf(location[0], debugInfo)}` : name,
        ),
    }
}
