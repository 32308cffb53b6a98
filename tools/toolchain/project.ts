import { existsSync, realpathSync, statSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { UserError } from "../command"
import { CompileError } from "./compile-error"
import { hash } from "./inputs"
import { contentOf } from "./text-file.mjs"

export const PACKAGE_NAME = "devicescript-led-displays"

/** This package: a checkout, or a folder in the node_modules of a user's project. */
export const ROOT = realpathSync(
    fileURLToPath(new URL("../../", import.meta.url)),
)

/** The user's project: the nearest folder with a package.json, or else the folder itself. */
export function projectRoot(folder = process.cwd()): string {
    for (let at = realpathSync(folder); ; at = dirname(at)) {
        if (existsSync(join(at, "package.json"))) return at
        if (dirname(at) === at) return realpathSync(folder)
    }
}

/** The project's program, `src/main<board>.ts` or `src/main.ts`, or else its wiring file. */
export function entryPoint(board = ""): string {
    const root = projectRoot()
    const entry = [`src/main${board}.ts`, "src/main.ts", "displays.json"]
        .map(name => join(root, name))
        .find(file => existsSync(file))
    if (entry) return entry
    throw new UserError(
        `There is no ${join(root, "src/main.ts")}, and no displays.json. Name a program or a wiring file, or run this in a DeviceScript project.`,
    )
}

const PROGRAM_NAME = /(?<!\.d)\.([cm]?ts|tsx)$/

export function isWiringFile(file: string): boolean {
    return /\.jsonc?$/i.test(file)
}

/** Throws unless this is a program or a wiring file that can be read. */
export function requireSource(file: string): void {
    const refusal = (why: string): CompileError =>
        new CompileError([why], { [file]: hash(contentOf(file)) })
    const kind = isWiringFile(file) ? "wiring file" : "program"
    if (!existsSync(file)) throw refusal(`There is no ${kind} ${file}.`)
    const isNamedRight = isWiringFile(file) || PROGRAM_NAME.test(file)
    if (!isNamedRight || !statSync(file).isFile())
        throw refusal(
            `${file} is no ${kind}. Name a TypeScript file, which ends in .ts, or a wiring file, which ends in .json.`,
        )
    if (!contentOf(file)) throw refusal(`${file} cannot be read.`)
}

/** The folder of `@devicescript/cli`, which the user's project supplies. */
export function cliFolder(): string {
    try {
        const { resolve } = createRequire(import.meta.url)
        const paths = [ROOT, projectRoot()]
        return dirname(resolve("@devicescript/cli/package.json", { paths }))
    } catch {
        throw new UserError(
            "The DeviceScript compiler is missing. Install it with: npm install --save-dev @devicescript/cli",
        )
    }
}

/** The CLI's one file. It holds the compiler and the VM, whose own packages are not kept up on npm. */
export function cliBundle(): string {
    return join(cliFolder(), "built/devicescript-cli.cjs")
}
