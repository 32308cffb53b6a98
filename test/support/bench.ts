import { mkdirSync, mkdtempSync, rmSync } from "node:fs"
import { join } from "node:path"
import { after } from "node:test"
import { startBench } from "../../tools/bench/test-bench"
import { ROOT } from "../../tools/toolchain"

/** `startBench`, until the calling test, suite or file ends. */
export async function benchFor(...args: Parameters<typeof startBench>) {
    const bench = await startBench(...args)
    after(() => bench.stop())
    return bench
}

/** A path within this project, for as long. */
export function scratchFile(name: string) {
    const parent = join(ROOT, ".devicescript")
    mkdirSync(parent, { recursive: true })
    const folder = mkdtempSync(join(parent, "scratch-"))
    after(() => rmSync(folder, { recursive: true }))
    return join(folder, name)
}
