import assert from "node:assert/strict"
import { once } from "node:events"
import { compile, programLine, Vm } from "../../tools/toolchain"

const TIMEOUT_MS = 300_000

/**
 * Runs a program on the VM until it ends itself with `restart()` or fails, and returns what it logged.
 * Its clock is made up, so sleeping takes no time and a busy computer changes nothing.
 * `gcStress` collects garbage at every allocation, which takes ten times as long. CI asks for that.
 */
export async function runOnVm(
    entry: string,
    { gcStress = !!process.env.GC_STRESS } = {},
) {
    const { bytecode, debug } = await compile(entry)
    const vm = new Vm(bytecode, { gcStress, madeUpTime: true })
    const lines: string[] = []
    vm.on("log", line =>
        lines.push(...(programLine(line, debug)?.text.split("\n") ?? [])),
    )
    const signal = AbortSignal.timeout(TIMEOUT_MS)
    const [code] = await once(vm, "ended", { signal }).finally(() => vm.stop())
    return { status: code ? 1 : 0, output: lines.join("\n"), lines }
}

/** The lines that a program logged after `prefix`. Fails unless it ended well. */
export async function linesFromVm(entry: string, prefix: string) {
    const { status, output, lines } = await runOnVm(entry, { gcStress: false })
    assert.equal(status, 0, output.slice(-2000))
    return lines
        .filter(line => line.startsWith(prefix))
        .map(line => line.slice(prefix.length))
}
