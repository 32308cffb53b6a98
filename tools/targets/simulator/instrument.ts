import { readFileSync } from "node:fs"
import { join, resolve } from "node:path"
import {
    compile,
    projectRoot,
    requireProgram,
    ROOT,
    type Program,
} from "../../toolchain"
import { explainSize } from "./probe-size"

const PROBES = join(ROOT, "tools/targets/simulator/probes")

const from = (file: string): string =>
    JSON.stringify(file.replace(/\.tsx?$/, ""))
const probe = (name: string): string => from(join(PROBES, `${name}.devs`))

/**
 * Compiles a program for the bench. The probes run first and stand in for the library's start
 * functions. That happens in the compiler's memory only, so no other build has a byte of it.
 */
export async function compileWithProbes(entry: string): Promise<Program> {
    const project = projectRoot()
    const program = resolve(project, entry)
    // The compiler passes over an import like the one below if it leads nowhere.
    requireProgram(program)
    const library = join(ROOT, "src/index.ts")
    const main = program.replace(/(\.tsx?)?$/, ".bench.ts")
    return await compile(main, {
        overlay: {
            [main]: [probe("pins"), probe("names"), from(program)]
                .map(module => `import ${module}\n`)
                .join(""),
            [join(ROOT, "src/index.original.ts")]: readFileSync(
                library,
                "utf8",
            ),
            [library]: `export * from "./index.original"
                export { startTSM5052, startLTM8522, startM5481, startM5450, startTM1652, startHDSP253x, joinDisplays } from ${probe("displays")}
                export { spiUart, sc16is750Uart, jacdacUart } from ${probe("uarts")}`,
            [join(project, "node_modules/@devicescript/server/src/index.ts")]:
                `export * from "./servercore"
                export * from "./sensor"
                export { startServer } from ${probe("names")}`,
        },
    }).catch(error => explainSize(program, error))
}
