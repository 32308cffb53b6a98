import {
    copyFileSync,
    mkdirSync,
    mkdtempSync,
    readdirSync,
    rmSync,
    statSync,
    symlinkSync,
} from "node:fs"
import { join, relative } from "node:path"
import { ROOT } from "../toolchain"

/** Where the CLI keeps runtime images, relative to the folder that it runs in. */
export const CACHE = ".devicescript/cache"

/** How the workspace reaches a file. It mirrors neither hidden folders nor what is outside the root. */
export function fromWorkspace(file: string): string {
    const path = relative(ROOT, file)
    return path.startsWith(".") ? file : path
}

/**
 * Runs `work` in a throw-away view of the project, which has a cache and compiler output of its own.
 * `devs bundle` takes a local image only from its cache, and in the project's cache that image
 * would pass for a download for the next day.
 */
export async function inWorkspace<T>(
    work: (folder: string) => Promise<T>,
): Promise<T> {
    mkdirSync(join(ROOT, ".devicescript"), { recursive: true })
    const folder = mkdtempSync(join(ROOT, ".devicescript/workspace-"))
    try {
        for (const name of readdirSync(ROOT)) {
            const [from, to] = [join(ROOT, name), join(folder, name)]
            if (name.startsWith(".")) continue
            // A junction, because Windows lets anyone make one.
            if (statSync(from).isDirectory()) symlinkSync(from, to, "junction")
            else copyFileSync(from, to)
        }
        mkdirSync(join(folder, CACHE), { recursive: true })
        return await work(folder)
    } finally {
        rmSync(folder, { recursive: true, force: true })
    }
}
