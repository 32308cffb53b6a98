import assert from "node:assert/strict"
import { runDevs, vmLog } from "../../tools/toolchain"

const TIMEOUT_MS = 300_000

/** Runs a program on the VM until it exits by itself, and returns what it logged. */
export async function runOnVm(entry: string) {
    // Without --test-self-exit the CLI reports success before any test has run.
    const { status, output } = await runDevs([
        "run",
        entry,
        "--test",
        "--test-self-exit",
        `--test-timeout=${TIMEOUT_MS}`,
    ])
    return { status, output, lines: vmLog(output.split("\n")) }
}

/** The lines that a program logged after `prefix`. Fails unless it ended well. */
export async function linesFromVm(entry: string, prefix: string) {
    const { status, output, lines } = await runOnVm(entry)
    assert.equal(status, 0, output.slice(-2000))
    return lines
        .filter(line => line.startsWith(prefix))
        .map(line => line.slice(prefix.length))
}
