import { spawnSync } from "node:child_process"
import { ROOT } from "../tools/toolchain"

/** Runs Node in the root, on this terminal, and exits if it fails. */
export function runNodeOrExit(args: string[]): void {
    const { status } = spawnSync(process.execPath, args, {
        cwd: ROOT,
        stdio: "inherit",
    })
    if (status !== 0) process.exit(status ?? 1)
}
