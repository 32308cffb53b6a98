import { readFileSync } from "node:fs"
import { join, resolve } from "node:path"
import { PARTS, type Part } from "../../rig/parts"
import { compile, projectRoot, ROOT, type Program } from "../../toolchain"
import { sourceOf } from "../../wiring-file"
import { explainSize } from "./probe-size"

const PROBES = join(ROOT, "tools/targets/simulator/probes")

const from = (file: string): string =>
    JSON.stringify(file.replace(/\.tsx?$/, ""))
const probe = (name: string): string => from(join(PROBES, `${name}.devs`))

/** A part's start function, with its own types, that also tells the bench what it has started. */
function probedStart({ name, start, pins, layout }: Part): string {
    const facts = JSON.stringify({ name, pins, layout }, (key, value) =>
        key === "description" ? undefined : value,
    )
    return `import { ${start} as real_${start} } from "./index.original"
        export async function ${start}(options: Parameters<typeof real_${start}>[0]) {
            return await startPart(real_${start}, options, ${JSON.stringify(facts)})
        }`
}

function probedLibrary(): string {
    return [
        `export * from "./index.original"`,
        `export { joinDisplays } from ${probe("displays")}`,
        `export { startSegmentDisplay } from ${probe("own-chip")}`,
        `export { spiUart, sc16is750Uart, jacdacUart } from ${probe("uarts")}`,
        `import { startPart } from ${probe("displays")}`,
        ...PARTS.map(probedStart),
    ].join("\n")
}

/**
 * Compiles a program for the bench. The probes run first and stand in for the library's start
 * functions. That happens in the compiler's memory only, so no other build has a byte of it.
 */
export async function compileWithProbes(entry: string): Promise<Program> {
    const project = projectRoot()
    const source = await sourceOf(resolve(project, entry))
    const program = source.entry
    const library = join(ROOT, "src/index.ts")
    const main = program.replace(/(\.tsx?)?$/, ".bench.ts")
    return await compile(main, {
        ...source,
        overlay: {
            ...source.overlay,
            [main]: [probe("pins"), probe("names"), from(program)]
                .map(module => `import ${module}\n`)
                .join(""),
            [join(ROOT, "src/index.original.ts")]: readFileSync(
                library,
                "utf8",
            ),
            [library]: probedLibrary(),
            [join(project, "node_modules/@devicescript/server/src/index.ts")]:
                `export * from "./servercore"
                export * from "./sensor"
                export { startServer } from ${probe("names")}`,
        },
    }).catch(error => explainSize(source, error))
}
