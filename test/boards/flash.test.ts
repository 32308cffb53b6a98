import assert from "node:assert/strict"
import { test, type TestContext } from "node:test"
import { boardNames, loadBoard } from "../../tools/boards/board"
import type { Outcome } from "../../tools/toolchain"
import { fakeRuntime, flashAfter } from "./images"
import { assertRefuses, assertSucceeds } from "./outcome"
import { Sandbox } from "./sandbox"

const DRIVE = "world/media/RPI-RP2"

function setUp(
    t: TestContext,
    name: string,
): [Sandbox, (options?: string) => Promise<Outcome>] {
    const box = new Sandbox(t)
    box.write("runtime", fakeRuntime(loadBoard(name)))
    box.write("src/tiny.ts", `console.log("a tiny program")`)
    const line = `flash ${name} --runtime runtime --program src/tiny.ts --no-wait`
    return [box, options => box.run(options ? `${line} ${options}` : line)]
}

/** An esptool that notes its arguments, one to a line. */
function installEsptool(box: Sandbox, ending = "exit 0"): void {
    const script = `#!/bin/sh
        [ "$1" = version ] && exit 0
        printf '%s\\n' "$@" > "$FAKE_WORLD/esptool-arguments"
        ${ending}`
    box.write("world/bin/esptool", script, 0o755)
}

function assertHoldsBoth(flash: Buffer): void {
    assert.ok(flash.includes("a runtime") && flash.includes("a tiny program"))
}

for (const command of ["flash", "bundle"])
    test(`${command} lists the boards when it is given none, or an unknown one`, async t => {
        const box = new Sandbox(t)
        const usage = `npm run ${command} -- BOARD`
        assertRefuses(await box.run(command), usage, ...boardNames())
        const unknown = await box.run(`${command} uno`)
        assertRefuses(unknown, `no board "uno"`, ...boardNames())
    })

test("a Pico's drive receives the runtime and the program", async t => {
    const [box, flash] = setUp(t, "pico")
    box.write(`${DRIVE}/INFO_UF2.TXT`, "")
    assertSucceeds(await flash())
    assertHoldsBoth(flashAfter(box.read(`${DRIVE}/fw.uf2`)))
})

test("with no Pico found, the message names the file to drag, and --drive names a drive", async t => {
    const [box, flash] = setUp(t, "pico")
    const file = box.path("dist/led-displays-pico.uf2")
    assertRefuses(await flash(), "No Pico was found", "BOOTSEL", file)

    assertRefuses(await flash("--drive src"), "not a board's boot drive")
    box.write("elsewhere/INFO_UF2.TXT", "")
    assertSucceeds(await flash("--drive elsewhere"))
    assertHoldsBoth(flashAfter(box.read("elsewhere/fw.uf2")))
})

for (const [name, address] of [
    ["esp32", "0x1000"],
    ["esp32s3", "0x0"],
])
    test(`esptool writes the ${name} bundle at ${address}`, async t => {
        const [box, flash] = setUp(t, name)
        const file = `dist/led-displays-${name}-${address}.bin`
        box.write("world/ports/first", "")
        box.write("world/ports/second", "")
        installEsptool(box)
        assertSucceeds(await flash("--port second"))
        assert.deepEqual(
            `${box.read("world/esptool-arguments")}`.trim().split("\n"),
            [
                ...["--port", "second", "--baud", "460800"],
                ...["write_flash", address, box.path(file)],
            ],
        )
        assertHoldsBoth(box.read(file))
    })

test("each thing that stops an ESP32 from being flashed gets its next step", async t => {
    const [box, flash] = setUp(t, "esp32c3")
    assertRefuses(await flash(), "not found", "pipx install esptool")

    installEsptool(box, "echo 'Permission denied: first'; exit 2")
    assertRefuses(await flash("--esptool absent"), `"absent" does not run`)
    const byHand = "esptool --chip esp32c3 write_flash 0x0"
    assertRefuses(await flash(), "No board was found", byHand)

    box.write("world/ports/first", "")
    assertRefuses(await flash(), "dialout")

    box.write("world/ports/second", "")
    assertRefuses(await flash(), "Name one with --port")
    assertRefuses(await flash("--drive src"), "--drive is not for")
})
