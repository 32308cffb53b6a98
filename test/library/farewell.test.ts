import assert from "node:assert/strict"
import { once } from "node:events"
import { test } from "node:test"
import { compile, Vm } from "../../tools/toolchain"

test("what beforeReboot wrote is in flash when the chip resets", async () => {
    const { bytecode } = await compile("test/library/farewell.devs.ts")
    const vm = new Vm(bytecode, { madeUpTime: true })
    let flash = Buffer.alloc(0)
    vm.on("flash", content => (flash = Buffer.from(content)))
    const signal = AbortSignal.timeout(60_000)
    await once(vm, "reboot", { signal }).finally(() => vm.stop())
    // With its quotes, as only a setting has it.
    for (const value of ['"kept one"', '"kept two"'])
        assert.ok(flash.includes(value), `${value} is lost`)
})
