import { execFileSync, spawn, type ChildProcess } from "node:child_process"
import { once } from "node:events"
import { ROOT } from "../../tools/toolchain"
import { eventually } from "./wait"

// A first start compiles the firmware.
const START_MS = 180_000

/** One of the project's commands, or any program, running as a user would run it. */
export class Command {
    stdout = ""
    stderr = ""
    readonly child: ChildProcess
    /** Its exit status, once its output has closed. */
    readonly ended: Promise<number | null>
    private running = true

    constructor(program: string, args: string[], env = {}, cwd = ROOT) {
        this.child = spawn(program, args, {
            cwd,
            env: { ...process.env, ...env },
        })
        for (const name of ["stdout", "stderr"] as const)
            this.child[name]!.setEncoding("utf8").on(
                "data",
                text => (this[name] += text),
            )
        this.ended = once(this.child, "close").then(([status]) => {
            this.running = false
            return status
        })
    }

    async waitFor(pattern: RegExp): Promise<this> {
        const seen = () => pattern.test(this.stdout)
        const failure = () =>
            new Error(`No ${pattern} in:\n${this.stdout}${this.stderr}`)
        await eventually(() => {
            if (this.running && !seen()) throw failure()
        }, START_MS)
        if (!seen()) throw failure()
        return this
    }

    async stop(): Promise<void> {
        this.child.kill()
        await this.ended
    }
}

/** Node's arguments for `npm run NAME`. Under `npm test` a command comes from the bundles, which start a second sooner. */
export function argsOf(name: string, ...args: string[]): string[] {
    const bundles = process.env.LED_DISPLAYS_BUNDLES
    const script =
        bundles && name !== "bench"
            ? `${bundles}/scripts/bundled-command.js`
            : "scripts/run.mjs"
    return [script, name, ...args]
}

export function launch(name: string, ...args: string[]): Command {
    return new Command(process.execPath, argsOf(name, ...args))
}

/** `npm start`, once it is ready. The caller stops it. */
export function start(...args: string[]): Promise<Command> {
    return launch("start", ...args).waitFor(/Bench page/)
}

/** `npm run show`, run to its end. */
export async function show(...args: string[]) {
    const command = launch("show", ...args)
    const status = await command.ended
    return { status, stdout: command.stdout, stderr: command.stderr }
}

export interface Process {
    pid: number
    parent: number
    command: string
}

/** The living processes. */
export function processes(): Process[] {
    return execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="], {
        encoding: "utf8",
        maxBuffer: Infinity,
    })
        .trim()
        .split("\n")
        .map(line => line.trim().split(/\s+/))
        .filter(([, , state]) => !state.startsWith("Z"))
        .map(([pid, parent, , ...words]) => ({
            pid: Number(pid),
            parent: Number(parent),
            command: words.join(" "),
        }))
}

export function descendants(pid: number, all = processes()): Process[] {
    return all
        .filter(({ parent }) => parent === pid)
        .flatMap(child => [child, ...descendants(child.pid, all)])
}
