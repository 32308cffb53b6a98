import { spawn, spawnSync, type ChildProcess } from "node:child_process"
import { copyFileSync, mkdirSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { UserError } from "./command"

export const ROOT = fileURLToPath(new URL("../", import.meta.url))

export const CLI = join(ROOT, "node_modules/@devicescript/cli/devicescript")
/** `--ci` stops the CLI's prompts. */
export const CLI_FLAGS = ["--ci", "--no-colors"]
/** Where the CLI describes the program that it compiled last. */
export const DEBUG_FILE = join(ROOT, ".devicescript/bin/bytecode-dbg.json")
const LOG_PREFIX = "WASM> "

export interface DebugInfo {
    /** A location starts with an offset into all the sources, joined. */
    functions: { name: string; location?: [number, number] }[]
    sources: { path: string; length: number; text: string }[]
}

export function cliEnvironment(): NodeJS.ProcessEnv {
    return { ...process.env, NO_UPDATE_NOTIFIER: "1" }
}

/** What the VM logged, out of the lines that the CLI printed. */
export function vmLog(lines: string[]): string[] {
    return lines
        .filter(line => line.startsWith(LOG_PREFIX))
        .map(line => line.slice(LOG_PREFIX.length))
}

export interface Outcome {
    status: number | null
    /** Standard output and standard error, interleaved. */
    output: string
}

/** Starts the DeviceScript CLI with its output piped. */
export function spawnDevs(args: string[], cwd = ROOT): ChildProcess {
    return spawn(process.execPath, [CLI, ...CLI_FLAGS, ...args], {
        cwd,
        env: cliEnvironment(),
        stdio: ["ignore", "pipe", "pipe"],
    })
}

export function runDevs(args: string[], cwd = ROOT): Promise<Outcome> {
    const child = spawnDevs(args, cwd)
    let output = ""
    for (const stream of [child.stdout, child.stderr])
        stream?.setEncoding("utf8").on("data", text => (output += text))
    return new Promise((resolve, reject) => {
        child.on("error", reject)
        child.on("close", status => resolve({ status, output }))
    })
}

/**
 * Compiles an entry point, given relative to the root, and returns the path of its bytecode.
 * The CLI always writes to one folder, so compile one program at a time.
 */
export async function compile(entry: string): Promise<string> {
    const { status, output } = await runDevs(["build", entry])
    if (status !== 0)
        throw new UserError(`${entry} does not compile:\n${output}`)
    const folder = join(ROOT, ".devicescript/compiled")
    const bytecode = join(folder, entry.replace(/\W/g, "-") + ".devs")
    mkdirSync(folder, { recursive: true })
    copyFileSync(join(ROOT, ".devicescript/bin/bytecode.devs"), bytecode)
    return bytecode
}

/** Runs Node in the root, on this terminal, and exits if it fails. */
export function runNodeOrExit(args: string[]): void {
    const { status } = spawnSync(process.execPath, args, {
        cwd: ROOT,
        stdio: "inherit",
    })
    if (status !== 0) process.exit(status ?? 1)
}
