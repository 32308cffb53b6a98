import assert from "node:assert/strict"
import { readFileSync, writeFileSync } from "node:fs"
import { test } from "node:test"
import { reportCode } from "../../tools/bench/code-report"
import { startBench } from "../../tools/bench/test-bench"
import { loadFirmware } from "../../tools/targets/emulator/firmware"
import { readInputs } from "../../tools/targets/emulator/inputs"
import { codeBytes, compile } from "../../tools/toolchain"
import { sourceOf } from "../../tools/wiring-file"
import { NEEDS_INPUTS } from "../emulator/support"
import { get } from "../jacdac/registers"
import { simulate } from "../support/simulator"
import { CLOCK, METER, SIGN, wiringFile } from "./files"

test("the example shows its text, and runs no demo", async t => {
    const bench = await startBench("examples/displays.json")
    t.after(() => bench.stop())
    assert.deepEqual(await bench.watch("meter", 1500), ["   "])
    assert.equal((await bench.read("clock")).text, "HI  ")
    assert.deepEqual(bench.violations, [])
})

test("the example runs on the emulated Pico too", NEEDS_INPUTS, async () => {
    const { board, warnings } = await loadFirmware(
        readInputs(),
        "examples/displays.json",
        { usbHost: false, surveySeconds: 1 },
    )
    board.runUntil("its text", () => board.rig.picture("clock").text === "HI  ")
    assert.deepEqual([...warnings, ...board.rig.violations()], [])
})

test("without a text, every part runs the demo", async t => {
    const shared = { data: "GP16", clock: "GP17" }
    const bench = await startBench(
        wiringFile({
            meter: METER,
            pair: { part: "tsm5052", ...shared, enable: 20 },
            relays: { part: "m5481", ...shared, enable: 21, segments: [] },
            one: {
                part: "m5450",
                clock: 17,
                data: 22,
                segments: [[9, 8, 7, 6, 5, 4, 3]],
            },
            clock: { ...CLOCK, inverted: true, digitOrder: [4, 3, 2, 1] },
            sign: { ...SIGN, ce: [14, 15] },
        }),
    )
    t.after(() => bench.stop())
    const [meter, pair, one, clock, sign] = await Promise.all(
        ["meter", "pair", "one", "clock", "sign"].map(name =>
            bench.watch(name, 4500),
        ),
    )
    assert.ok(meter.includes(" 1.1") && clock.includes("  1.1"), `${meter}`)
    assert.ok(pair.includes("11"), `${pair}`)
    assert.deepEqual(one.slice(one.indexOf("9")).slice(0, 2), ["9", "0"])
    assert.ok(sign.includes("Script LED displ"), `${sign}`)
    assert.deepEqual(bench.violations, [])
})

test("a file as people save it gives the same program", async () => {
    const programOf = async (content: object | Buffer) =>
        Object.values((await sourceOf(wiringFile(content))).overlay!)
    const saved = `\ufeff// Shed\r\n{ "displays": { /* by the door */\r\n\u00a0\u00a0"meter": {
        "part": "LTM‑8522G", "data": "gp16", "clock": "GPIO 17", "enable": "18",\r\n}, }, }`
    const plain = await programOf({ meter: METER })
    for (const encoding of ["utf8", "utf16le"] as const)
        assert.deepEqual(await programOf(Buffer.from(saved, encoding)), plain)
})

test("names and texts stay text, services come in the file's order, and saving reloads", async () => {
    const name = 'Küche");//\n`${x}'
    const text = '"@dsboard/esp32_bare" \\u0041 \u2028 */ Привет'
    const path = wiringFile(
        `{ "displays": {
            "2": ${JSON.stringify({ ...CLOCK, text: "12" })},
            "__proto__": ${JSON.stringify({ ...METER, text: "34" })},
            ${JSON.stringify(name)}: ${JSON.stringify({ ...SIGN, text })},
            "1": { "part": "m5481", "data": 20, "clock": 21 } } }`,
    )
    const { rig, service, expectLit, logged } = await simulate(path, {
        reloads: true,
        onRun: simulator => void reportCode(simulator, path),
    })
    const names = ["2", "__proto__", name, "1"]
    const served = [
        ...names.flatMap(own => [
            own,
            own + (own === name ? "_dots" : "_text"),
        ]),
        ...names.flatMap(own => [
            `${own}_blink`,
            `${own}_notice`,
            ...(own === name ? [`${own}_selftest`] : []),
        ]),
    ]
    const { device } = await service("2")
    const nameAt = (index: number) =>
        get(device.service(index + 1), "instance_name")
    assert.deepEqual(await Promise.all(served.map((_, i) => nameAt(i))), served)
    await expectLit("__proto__", [0x4f, 0x66, 0])
    assert.equal(await get(await service(name), "message"), text)
    assert.deepEqual(rig.violations(), [])

    await logged(/those of the Raspberry Pi Pico/, 60_000)
    const { entry, overlay } = await sourceOf(path)
    const { bytecode } = await compile(entry, { overlay })
    await logged(RegExp(`has ${codeBytes(bytecode)} bytes of code`))

    const saved = readFileSync(path, "utf8")
    writeFileSync(path, saved.replace('"digits":4', '"digit":4'))
    await logged(/^Not reloaded/)
    writeFileSync(path, saved.replace('"text":"12"', '"text":"7"'))
    await logged(/^Reloaded/, 60_000)
    await expectLit("2", [0x07, 0, 0, 0])
})
