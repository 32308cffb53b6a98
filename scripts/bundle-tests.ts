// Loading the tools through tsx takes each process most of a second, and a run of the tests starts about
// two hundred. So they are all bundled once, and run in plain Node.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs"
import { readFile } from "node:fs/promises"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { build, type Plugin } from "esbuild"
import { ROOT } from "../tools/toolchain"

/** What test/support/command.ts launches in place of run.mjs. It finds the folder in this variable. */
const COMMAND_FILES = ["scripts/bundled-command.ts", "tools/main.ts"]
const FOLDER_VARIABLE = "LED_DISPLAYS_BUNDLES"

export interface Bundles {
    /** For the processes that are to use them. */
    env: Record<string, string>
    pathOf(file: string): string
    remove(): void
}

/** A module still finds the files beside its source. */
const sourceUrls: Plugin = {
    name: "source-urls",
    setup: ({ onLoad }) =>
        onLoad({ filter: /\.(ts|mjs)$/ }, async ({ path }) => ({
            contents: (await readFile(path, "utf8")).replaceAll(
                /\bimport\.meta\.url\b/g,
                JSON.stringify(pathToFileURL(path)),
            ),
            loader: "ts",
        })),
}

/** `files` are relative to the root. */
export async function bundleTests(files: string[]): Promise<Bundles> {
    // Within the project, where they find its packages.
    const parent = join(ROOT, ".devicescript")
    mkdirSync(parent, { recursive: true })
    const folder = mkdtempSync(join(parent, "tests-"))
    const remove = (): void => rmSync(folder, { recursive: true, force: true })
    await build({
        absWorkingDir: ROOT,
        entryPoints: [...files, ...COMMAND_FILES],
        outbase: ROOT,
        outdir: folder,
        bundle: true,
        splitting: true,
        packages: "external",
        platform: "node",
        format: "esm",
        keepNames: true,
        sourcemap: true,
        sourcesContent: false,
        tsconfigRaw: {},
        logLevel: "silent",
        plugins: [sourceUrls],
    }).catch(error => {
        remove()
        throw error
    })
    return {
        env: { [FOLDER_VARIABLE]: folder },
        pathOf: file => join(folder, file.replace(/\.ts$/, ".js")),
        remove,
    }
}
