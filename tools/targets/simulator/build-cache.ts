// Compiling takes most of a start, so a program is kept while its sources stay the same.
// The compiler's debug file has all that is needed: the bytecode, and the text of every source.
import { createHash } from "node:crypto"
import { copyFileSync, mkdirSync, readFileSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import { ROOT, type DebugInfo } from "../../toolchain"

const DEBUG_FILE = join(ROOT, ".devicescript/bin/bytecode-dbg.json")
const RUNTIME_SOURCES = /^node_modules.@devicescript/

function cacheFile(entry: string): string {
    // package.json pins the compiler, and the runtime's sources with it.
    const key = createHash("sha256")
        .update(readFileSync(join(ROOT, "package.json")))
        .update(entry)
        .digest("hex")
    return join(ROOT, ".devicescript/simulated", `${key.slice(0, 16)}.json`)
}

function isCurrent(file: string, entry: string): boolean {
    try {
        const { sources }: DebugInfo = JSON.parse(readFileSync(file, "utf8"))
        return (
            resolve(ROOT, sources[0].path) === resolve(ROOT, entry) &&
            sources.every(
                ({ path, text }) =>
                    RUNTIME_SOURCES.test(path) ||
                    readFileSync(resolve(ROOT, path), "utf8") === text,
            )
        )
    } catch {
        return false
    }
}

function copy(from: string, to: string): void {
    mkdirSync(dirname(to), { recursive: true })
    copyFileSync(from, to)
}

/** A file that `devs run` takes in place of the entry point, if there is a current one. */
export function restoreBuild(entry: string): string | undefined {
    const file = cacheFile(entry)
    if (!isCurrent(file, entry)) return undefined
    // The VM looks here for the lines of its stack traces.
    copy(file, DEBUG_FILE)
    return file
}

/** Keeps what the CLI has just compiled. */
export function keepBuild(entry: string): void {
    if (isCurrent(DEBUG_FILE, entry)) copy(DEBUG_FILE, cacheFile(entry))
}
