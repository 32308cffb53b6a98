import { fork, type ChildProcess } from "node:child_process"
import { EventEmitter } from "node:events"
import { createInterface } from "node:readline"
import { UserError } from "../../command"
import { cliFolder, ROOT } from "../../toolchain"
import { printable } from "../../printable"

const TETHER = new URL("tether.mjs", import.meta.url).href
const KEPT_LINES = 2000
const QUOTED_LINES = 20

const running = new Set<Tool>()

export async function stopAllTools(): Promise<void> {
    await Promise.all([...running].map(tool => tool.stop()))
}

/** A command of the DeviceScript CLI that runs until it is stopped, and never outlives us. */
export class Tool extends EventEmitter<{ line: [string] }> {
    /** The latest lines of its output. */
    readonly log: string[] = []
    /** Rejects if it ends without being stopped. Never resolves. */
    readonly failure: Promise<never>
    private readonly child: ChildProcess
    private readonly closed: Promise<unknown>
    private stopping = false

    constructor(title: string, args: string[]) {
        super()
        this.child = fork(
            `${cliFolder()}/devicescript`,
            ["--ci", "--no-colors", ...args],
            {
                cwd: ROOT,
                env: { ...process.env, NO_UPDATE_NOTIFIER: "1" },
                execArgv: ["--import", TETHER],
                stdio: ["ignore", "pipe", "pipe", "ipc"],
                // In our process group, Ctrl-C would reach it first and look like a crash.
                detached: process.platform !== "win32",
            },
        )
        running.add(this)
        const kill = (): boolean => this.child.kill("SIGKILL")
        process.on("exit", kill)
        for (const input of [this.child.stdout!, this.child.stderr!])
            createInterface({ input }).on("line", line => this.record(line))
        this.child.on("error", error => this.record(error.message))
        this.closed = new Promise(resolve =>
            this.child.on("close", (status, signal) => {
                running.delete(this)
                process.off("exit", kill)
                resolve(signal ?? `status ${status}`)
            }),
        )
        this.failure = new Promise((_, reject) =>
            this.closed.then(cause => {
                if (this.stopping) return
                const headline = `${title} stopped (${cause}). Its last output:`
                reject(new UserError(`${headline}\n${this.lastOutput()}`))
            }),
        )
        this.failure.catch(() => {})
    }

    lastOutput(): string {
        return this.log
            .slice(-QUOTED_LINES)
            .map(line => printable(line))
            .join("\n")
    }

    /** Resolves once a line of its output has matched. */
    async waitForLine(pattern: RegExp): Promise<void> {
        if (this.log.some(line => pattern.test(line))) return
        const matched = new Promise<void>(resolve => {
            const check = (line: string): void => {
                if (!pattern.test(line)) return
                this.off("line", check)
                resolve()
            }
            this.on("line", check)
        })
        await Promise.race([matched, this.failure])
    }

    async stop(): Promise<void> {
        this.stopping = true
        this.child.kill("SIGKILL")
        await this.closed
    }

    private record(line: string): void {
        if (this.log.push(line) > KEPT_LINES) this.log.shift()
        this.emit("line", line)
    }
}
