import { compile, runNodeOrExit } from "../tools/toolchain"

export async function main(): Promise<void> {
    // Compiling writes the runtime's packages into node_modules, where tsc looks for them.
    await compile("src/index.ts")
    runNodeOrExit(["node_modules/typescript-4.9/bin/tsc", "-p", "."])
    runNodeOrExit(["node_modules/typescript/bin/tsc", "-p", "tools"])
}
