import { UserError } from "../tools/command"
import { runDevs } from "../tools/toolchain"
import { runNodeOrExit } from "./node"

export async function main(): Promise<void> {
    // The CLI writes the runtime's packages into node_modules, where tsc looks for them.
    const { status, output } = await runDevs(["build", "src/index.ts"])
    if (status !== 0) throw new UserError(output)
    runNodeOrExit(["node_modules/typescript-4.9/bin/tsc", "-p", "."])
    runNodeOrExit(["node_modules/typescript/bin/tsc", "-p", "tools"])
}
