import assert from "node:assert/strict"
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, test } from "node:test"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"

const COMPILE_MS = 60_000
const folder = realpathSync(mkdtempSync(join(tmpdir(), "reload-")))
after(() => rmSync(folder, { recursive: true }))
const [main, value] = ["main.ts", "value.ts"].map(name => join(folder, name))

writeFileSync(
    main,
    `import { reboot, sleep } from "@devicescript/core"
    import { readSetting, writeSetting } from "@devicescript/settings"
    import { startSwitch } from "@devicescript/servers"
    import { pins } from "@dsboard/pico"
    import { spiUart, startTM1652 } from "devicescript-led-displays"
    import { level, name } from "./value"
    const display = await startTM1652({ uart: spiUart({ tx: pins.GP2 }), digits: 2, roleName: name })
    const boots = ((await readSetting<number>("boots")) ?? 0) + 1
    await display.showNumber(boots)
    const isOn = await startSwitch({ pin: pins.GP3, name: "mode" }).reading.read()
    console.log(name + " follows " + (await readSetting("name")) + ", and the switch is " + (isOn ? "on" : "off"))
    await writeSetting("name", name)
    await sleep(100)
    await display.setBrightness(level)
    await writeSetting("boots", boots)
    await sleep(100)
    if (boots === 1) reboot()`,
)
writeFileSync(value, "\nexport const level: number = 'dim', name = 'a'")
const { simulator, rig, logged, messages, expectLit } = await simulate(main, {
    reloads: true,
    peripherals: true,
})

test("a compile error is shown with its file and line", () => {
    assert.match(simulator.snapshot().problem!, /value\.ts:2:14: error TS2322/)
})

test("saving an imported file runs the program, whose exception has its file and line", async () => {
    writeFileSync(value, "export const level = 7, name = 'first'")
    await logged(/brightness must be/, COMPILE_MS)
    await logged(/at main \(.*main\.ts:14\)/)
    assert.equal(simulator.snapshot().problem, undefined)
    assert.doesNotMatch(messages().join("\n"), /probes|WASM/)
    assert.match(simulator.snapshot().crash!.lines.join(), /brightness must be/)
    await logged(/^Reloaded/)
})

test("the same crash after the restart is counted, not shown again", async () => {
    await logged(/crashed in this way 2 times/, COMPILE_MS)
    assert.equal(messages().filter(line => /must be/.test(line)).length, 1)
})

test("saving again replaces the displays, and a reboot keeps the settings", async () => {
    await eventually(
        () => simulator.work({ name: "mode", value: "on" }),
        COMPILE_MS,
    )
    writeFileSync(value, "export const level = 1, name = 'second'")
    await eventually(() => rig.display("second"), COMPILE_MS)
    await expectLit("second", [0, 0x5b])
    assert.equal(rig.displays.length, 1)
    assert.equal(simulator.snapshot().crash, undefined)
})

test("a reload keeps them too, and the inputs as they were set", async () => {
    await logged(/^second follows first, and the switch is on/)
})

test("a pin that would fail on the board is pointed out", () => {
    assert.ok(
        rig
            .violations()
            .includes("On the board, spiUart fails: GP2 is no SPI TX pin."),
        rig.violations().join(),
    )
})

test("a file that has gone is an error, while the last program goes on", async () => {
    rmSync(main)
    await eventually(
        () => assert.match(simulator.snapshot().problem ?? "", /main/),
        COMPILE_MS,
    )
    assert.equal(messages().at(-1), "Not reloaded.")
    assert.deepEqual(rig.picture("second").lit, [0, 0x5b])
})
