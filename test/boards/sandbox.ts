import {
    existsSync,
    mkdirSync,
    mkdtempSync,
    readdirSync,
    readFileSync,
    realpathSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { basename, dirname, join } from "node:path"
import { after, afterEach, beforeEach, mock } from "node:test"
import { SHARED_COMPILER } from "../../tools/toolchain/compiler"
import { runHere } from "../support/in-process"
import type { Outcome } from "./outcome"

/**
 * A user's project with a tiny program, in which the commands run. It is reset for each test, all but
 * its builds. The network and the removable drives are its folders `world/server` and `world/media`.
 */
export class Sandbox {
    readonly root = realpathSync(mkdtempSync(join(tmpdir(), "led-displays-")))
    /** The addresses that have been fetched. */
    requests: string[] = []

    constructor() {
        const [folder, env] = [process.cwd(), process.env]
        beforeEach(() => this.enter())
        afterEach(() => {
            mock.restoreAll()
            process.chdir(folder)
            process.env = env
        })
        after(() => rmSync(this.root, { recursive: true }))
    }

    path(file: string): string {
        return join(this.root, file)
    }

    has(file: string): boolean {
        return existsSync(this.path(file))
    }

    read(file: string): Buffer {
        return readFileSync(this.path(file))
    }

    write(file: string, content: string | Buffer, mode?: number): void {
        mkdirSync(dirname(this.path(file)), { recursive: true })
        writeFileSync(this.path(file), content, { mode })
    }

    async run(line: string): Promise<Outcome> {
        const [name, ...args] = line.split(" ")
        const { status, stdout, stderr } = await runHere(name, ...args)
        return { status, output: stdout + stderr }
    }

    private enter(): void {
        for (const name of [...readdirSync(this.root), ".devicescript/cache"])
            if (name !== ".devicescript")
                rmSync(this.path(name), { recursive: true, force: true })
        this.write("package.json", `{ "name": "thermometer" }`)
        this.write("src/main.ts", `console.log("a tiny program")`)
        process.chdir(this.root)
        process.env = {
            [SHARED_COMPILER]: process.env[SHARED_COMPILER],
            PATH: this.path("world/bin"),
            // Drives are looked for in /media/$USER.
            USER: `..${this.path("world/media")}`,
        }
        this.requests = []
        mock.method(globalThis, "fetch", async (url: string) => this.serve(url))
    }

    private serve(url: string): Response {
        this.requests.push(url)
        if (!this.has("world/server")) throw new TypeError("fetch failed")
        const file = `world/server/${basename(url)}`
        return this.has(file)
            ? new Response(this.read(file))
            : new Response("", { status: 404, statusText: "Not Found" })
    }
}
