import { readFile } from "node:fs/promises"
import { fileURLToPath } from "node:url"
import { build, stop } from "esbuild"

/** The page's files, by the path of their URL. */
export type Page = Map<string, { type: string; body: Uint8Array }>

const source = (name: string): string =>
    fileURLToPath(new URL(`browser/${name}`, import.meta.url))

/** Bundles the page with jacdac-ts, so that it needs no network. */
export async function buildPage(): Promise<Page> {
    const { outputFiles } = await build({
        entryPoints: [source("main.ts")],
        bundle: true,
        format: "esm",
        minify: true,
        write: false,
        logLevel: "error",
    }).finally(stop)
    const html = await readFile(source("index.html"))
    const css = await readFile(source("style.css"))
    return new Map([
        ["/", { type: "text/html", body: html }],
        ["/style.css", { type: "text/css", body: css }],
        [
            "/main.js",
            { type: "text/javascript", body: outputFiles[0].contents },
        ],
    ])
}
