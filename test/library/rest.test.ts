import assert from "node:assert/strict"
import { once } from "node:events"
import { test } from "node:test"
import { compile, programLine, Vm } from "../../tools/toolchain"

// On made-up time, so this is the scheduling alone and depends on no computer.
const STRETCH_MS = 0.5
const LONGEST_GAP_MS = 100

test("the runtime gets its turn under every load that the library makes", async t => {
    const { bytecode, debug } = await compile("test/library/rest/loads.devs.ts")
    const vm = new Vm(bytecode, { madeUpTime: true, stretchMs: STRETCH_MS })
    t.after(() => vm.stop())
    const gaps: Record<string, number> = {}
    let load = ""
    let isLoaded = false
    let turnAt = 0
    vm.on("log", line => {
        const text = programLine(line, debug)?.text ?? ""
        if (/^Exception/.test(text)) vm.emit("error", new Error(text))
        if (text === "from here") isLoaded = true
        load = /^\d+ tests: (.*)/.exec(text)?.[1] ?? load
        if (load === "undefined") vm.emit("reboot")
    })
    vm.on("ended", () => (isLoaded = false))
    vm.on("time", ms => {
        if (isLoaded) gaps[load] = Math.max(gaps[load] ?? 0, ms - turnAt)
    })
    vm.on("turn", ms => (turnAt = ms))
    await once(vm, "reboot", { signal: AbortSignal.timeout(300_000) })
    t.diagnostic(JSON.stringify(gaps))
    assert.equal(Object.keys(gaps).length, 5)
    for (const [name, ms] of Object.entries(gaps))
        assert.ok(ms <= LONGEST_GAP_MS, `${name}: ${ms} ms`)
})
