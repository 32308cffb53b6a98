import { resolve } from "node:path"
import { UserError } from "../command"
import type { Simulator } from "../targets/simulator/simulator"
import { codeUse, compile, isWiringFile, projectRoot } from "../toolchain"
import { sourceOf } from "../wiring-file"

/**
 * Tells the user how much code a board would get. What runs on the bench has probes in it, so that
 * takes another compile, which is left until the program is running.
 */
export async function reportCode(
    { console }: Simulator,
    entry: string,
): Promise<void> {
    try {
        const source = await sourceOf(resolve(projectRoot(), entry))
        const { bytecode, boards } = await compile(source.entry, source)
        const say = (text: string): unknown =>
            console.add({ level: "info", text })
        if (isWiringFile(entry))
            say(`The pins are taken to be those of the ${boards[0].devName}.`)
        say(codeUse(bytecode))
    } catch (error) {
        // The file has been saved again, and reloading says what is wrong with it.
        if (!(error instanceof UserError)) throw error
    }
}
