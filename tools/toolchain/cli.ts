import { spawn, type ChildProcess } from "node:child_process"
import { join } from "node:path"
import { cliFolder, projectRoot } from "./project"

export interface Outcome {
    status: number | null
    /** Standard output and standard error, interleaved. */
    output: string
}

/** Starts the DeviceScript CLI with its output piped. `--ci` stops its prompts. */
export function spawnDevs(args: string[], cwd = projectRoot()): ChildProcess {
    const cli = join(cliFolder(), "devicescript")
    return spawn(process.execPath, [cli, "--ci", "--no-colors", ...args], {
        cwd,
        env: { ...process.env, NO_UPDATE_NOTIFIER: "1" },
        stdio: ["ignore", "pipe", "pipe"],
    })
}

export function runDevs(args: string[], cwd?: string): Promise<Outcome> {
    const child = spawnDevs(args, cwd)
    let output = ""
    for (const stream of [child.stdout, child.stderr])
        stream?.setEncoding("utf8").on("data", text => (output += text))
    return new Promise((resolve, reject) => {
        child.on("error", reject)
        child.on("close", status => resolve({ status, output }))
    })
}
