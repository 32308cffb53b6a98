import assert from "node:assert/strict"
import { on } from "node:events"
import { test } from "node:test"
import { compile, programLine, Vm } from "../../tools/toolchain"

const TIMEOUT_MS = 300_000

/** What a program of runs.devs.ts logs in each run, on a made-up clock, until that is enough. */
export async function logsOfRuns(
    entry: string,
    isEnough: (logs: string[][]) => boolean,
) {
    const { bytecode, debug } = await compile(entry)
    const vm = new Vm(bytecode, { madeUpTime: true })
    const logs: string[][] = []
    let log: string[] = []
    const signal = AbortSignal.timeout(TIMEOUT_MS)
    try {
        // A crash's report comes before the next run's first line.
        for await (const [line] of on(vm, "log", { signal })) {
            const text = programLine(line, debug)?.text
            if (text === undefined) continue
            if (!/^run \d+$/.test(text)) log.push(text)
            else if (logs.length && isEnough(logs)) break
            else logs.push((log = []))
        }
    } finally {
        await vm.stop()
    }
    return logs
}

/** Reports each `test` of such a program. */
export function testProgram(entry: string) {
    test(`on the VM: ${entry}`, async t => {
        const logs = await logsOfRuns(
            entry,
            logs => !(logs.length < parseInt(logs[0][0])),
        )
        for (const [title, ...log] of logs)
            await t.test(title.replace(/^\d+ tests: /, ""), () =>
                assert.ok(log.includes("passed"), log.join("\n")),
            )
    })
}
