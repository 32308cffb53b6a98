import { readFile } from "node:fs/promises"
import { fileURLToPath } from "node:url"
import { build, stop } from "esbuild"

interface PageFile {
    type: string
    body: Uint8Array
}

/** The page's files, by the path of their URL. */
export type Page = Map<string, PageFile>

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
    const file = async (name: string, type: string): Promise<PageFile> => ({
        type,
        body: await readFile(source(name)),
    })
    return new Map([
        ["/", await file("index.html", "text/html")],
        ["/style.css", await file("style.css", "text/css")],
        ["/card.css", await file("card.css", "text/css")],
        ["/stand-ins.css", await file("stand-ins.css", "text/css")],
        [
            "/main.js",
            { type: "text/javascript", body: outputFiles[0].contents },
        ],
    ])
}
