import { spawn } from "node:child_process"
import { once } from "node:events"
import {
    cpSync,
    existsSync,
    mkdirSync,
    mkdtempSync,
    readFileSync,
    realpathSync,
    rmSync,
    symlinkSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import type { TestContext } from "node:test"
import { ROOT, type Outcome } from "../../tools/toolchain"

const PROJECT = [
    "boards",
    "scripts",
    "tools",
    "src",
    "package.json",
    "devsconfig.json",
]
const FAKE_WORLD = new URL("fake-world.mjs", import.meta.url)

/**
 * A copy of the project, so that the checkout's own bundles and downloads are left alone,
 * with the world of `fake-world.mjs` in `world/`. PATH is `world/bin` alone.
 */
export class Sandbox {
    readonly root = realpathSync(mkdtempSync(join(tmpdir(), "led-displays-")))

    constructor(t: TestContext) {
        t.after(() => rmSync(this.root, { recursive: true }))
        for (const name of PROJECT)
            cpSync(join(ROOT, name), this.path(name), { recursive: true })
        symlinkSync(join(ROOT, "node_modules"), this.path("node_modules"))
        mkdirSync(this.path("world/ports"), { recursive: true })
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

    /** The addresses that the CLI has tried to download. */
    requests(): string[] {
        if (!this.has("world/requests")) return []
        return `${this.read("world/requests")}`.trim().split("\n")
    }

    /** Runs a command as `npm run` does. */
    async run(line: string, env: NodeJS.ProcessEnv = {}): Promise<Outcome> {
        const child = spawn(
            process.execPath,
            ["scripts/run.mjs", ...line.split(" ")],
            {
                cwd: this.root,
                env: {
                    PATH: this.path("world/bin"),
                    FAKE_WORLD: this.path("world"),
                    NODE_OPTIONS: `--import=${FAKE_WORLD}`,
                    USER: "tester",
                    ...env,
                },
            },
        )
        let output = ""
        child.stdout.on("data", text => (output += text))
        child.stderr.on("data", text => (output += text))
        const [status] = await once(child, "close")
        return { status, output }
    }
}
