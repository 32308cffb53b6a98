import assert from "node:assert/strict"
import { on } from "node:events"
import { test } from "node:test"
import { loadBoard } from "../../tools/boards/board"
import { loadFirmware } from "../../tools/targets/emulator/firmware"
import { codeBytes, compile, Vm } from "../../tools/toolchain"
import { fakeRuntime } from "./images"
import { programOf } from "./large-program"
import { assertRefuses } from "./outcome"
import { Sandbox } from "./sandbox"

const box = new Sandbox()

test("bundle, flash and emulate refuse over 64 KB of code, and write nothing", async () => {
    box.write("src/main.ts", programOf(66_000))
    box.write("runtime", fakeRuntime(loadBoard("pico")))
    box.write("drive/INFO_UF2.TXT", "")
    for (const line of ["bundle pico", "flash pico --drive drive"]) {
        const outcome = await box.run(`${line} --runtime runtime`)
        assertRefuses(outcome, "at most 65535 (64 KB)")
        assert.match(outcome.output, /has 66\d{3} bytes of code/)
    }
    assert.ok(!box.has("dist") && !box.has("drive/fw.uf2"))
    await assert.rejects(
        loadFirmware({} as never, "src/main.ts", {} as never),
        /has 66\d{3} bytes of code/,
    )
})

test("the runtime takes code up to the limit, and data beyond it", async t => {
    const data = `console.log(hex\`${"00".repeat(9000)}\`.length)\n`
    box.write("src/main.ts", data + programOf(65_340))
    const { bytecode } = await compile("src/main.ts")
    assert.ok(codeBytes(bytecode) > 65_500, `${codeBytes(bytecode)}`)
    assert.ok(bytecode.length > 74_000)
    const vm = new Vm(bytecode)
    t.after(() => vm.stop())
    const signal = AbortSignal.timeout(30_000)
    for await (const [line] of on(vm, "log", { signal })) {
        assert.doesNotMatch(line, /verification failure/)
        if (line === "> 9000") break
    }
})
