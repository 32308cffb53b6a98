import assert from "node:assert/strict"
import { realpathSync, symlinkSync } from "node:fs"
import { open } from "node:fs/promises"
import { describe, test, type TestContext } from "node:test"
import { boardNames, loadBoard } from "../../tools/boards/board"
import { CH340, ESP32C3, PICO, skip, Sockets } from "../serial/ports"
import { runHere } from "../support/in-process"
import { fakeRuntime, flashAfter } from "./images"
import { assertRefuses, assertSucceeds } from "./outcome"
import { Sandbox } from "./sandbox"

const box = new Sandbox()
const DRIVE = "world/media/RPI-RP2"

function flash(name: string, options = "--no-wait") {
    box.write("runtime", fakeRuntime(loadBoard(name)))
    return box.run(`flash ${name} --runtime runtime ${options}`.trim())
}

function assertHoldsBoth(flash: Buffer): void {
    assert.ok(flash.includes("a runtime") && flash.includes("a tiny program"))
}

for (const command of ["flash", "bundle"])
    test(`${command} lists the boards and their limits when it is given none, or an unknown one`, async () => {
        const list = [...boardNames(), "revision 1.1", "WROOM-2"]
        assertRefuses(await box.run(command), "Name one board", ...list)
        const help = await box.run(`${command} --help`)
        assert.match(help.output, /<board> \[file\][^]*WROOM-2/)
        const unknown = await box.run(`${command} uno`)
        assertRefuses(unknown, `no board "uno"`, "seeed_xiao_esp32c3", ...list)
    })

// Elsewhere the real drives would be found.
describe("a Pico", { skip: process.platform !== "linux" }, () => {
    test("is waited for, and its drive receives the runtime and the program", async () => {
        box.write(`${DRIVE}1/left-behind`, "")
        const flashing = flash("pico", "")
        setTimeout(() => box.write(`${DRIVE}/INFO_UF2.TXT`, ""), 300)
        const outcome = await flashing
        assertSucceeds(outcome)
        assert.match(outcome.output, /Warning: .*keepAwake/)
        assertHoldsBoth(flashAfter(box.read(`${DRIVE}/fw.uf2`)))
    })

    test("with none or several, the message names the file to drag, and --drive names a drive", async () => {
        const file = box.path("dist/led-displays-pico.uf2")
        assertRefuses(await flash("pico"), "No Pico was found", "BOOTSEL", file)

        for (const drive of [DRIVE, `${DRIVE}1`])
            box.write(`${drive}/INFO_UF2.TXT`, "")
        assertRefuses(
            await flash("pico"),
            "Several",
            `--drive "${box.path(DRIVE)}1"`,
        )
        assert.ok(!box.has(`${DRIVE}/fw.uf2`))

        assertRefuses(
            await flash("pico", "--drive src"),
            "not a board's boot drive",
        )
        box.write("elsewhere/INFO_UF2.TXT", "Board-ID: RP2350")
        assertRefuses(await flash("pico", "--drive elsewhere"), "Pico 2")
        box.write("elsewhere/INFO_UF2.TXT", "Board-ID: RPI-RP2")
        assertSucceeds(await flash("pico", "--drive elsewhere"))
        assertHoldsBoth(flashAfter(box.read("elsewhere/fw.uf2")))
        assertRefuses(await flash("pico", "--port x"), "--port is not for")
    })

    test("has the whole file before the user is told to unplug, though it restarts at the last block", async t => {
        box.write("drive/INFO_UF2.TXT", "")
        const handle = await open(box.path("package.json"))
        await handle.close()
        let onBoard = 0
        let vanishesAt = Infinity
        t.mock.method(Object.getPrototypeOf(handle), "sync", async () => {
            onBoard = box.read("drive/fw.uf2").length
            if (onBoard >= vanishesAt)
                throw Object.assign(new Error(), { code: "EIO" })
        })
        assertSucceeds(await flash("pico", "--drive drive"))
        assert.equal(onBoard, box.read("dist/led-displays-pico.uf2").length)

        vanishesAt = onBoard
        assertSucceeds(await flash("pico", "--drive drive"))

        vanishesAt = 1000
        assertRefuses(
            await flash("pico", "--drive drive"),
            "Cannot write to",
            "EIO",
        )
    })
})

describe("an ESP32", { skip }, () => {
    function socketsFor(t: TestContext): Sockets {
        const sockets = new Sockets()
        process.env.PATH = sockets.env.PATH
        t.after(() => sockets.remove())
        return sockets
    }

    /** An esptool that notes its arguments, one to a line, and fails if it has something to say. */
    function installEsptool(says = ""): void {
        const script = `#!/bin/sh
            [ "$1" = version ] && exit 0
            printf '%s\\n' "$@" > "${box.path("world/arguments")}"
            printf '%s' "${says}" >&2
            exit ${says ? 2 : 0}`
        box.write("world/bin/esptool", script, 0o755)
    }
    const given = () => `${box.read("world/arguments")}`.trim().split("\n")

    for (const [name, address] of [
        ["esp32", "0x1000"],
        ["esp32s3", "0x0"],
    ])
        test(`esptool writes the ${name} bundle at ${address}, to a port named by its link`, async t => {
            const sockets = socketsFor(t)
            await sockets.plug("first", CH340)
            const { path } = await sockets.plug("second", CH340)
            symlinkSync(path, box.path("by-id"))
            installEsptool()
            const outcome = await flash(name, `--port ${box.path("by-id")}`)
            assertSucceeds(outcome)
            assert.equal(outcome.output.includes("WROOM-2"), name === "esp32s3")
            const file = `dist/led-displays-${name}-${address}.bin`
            assert.deepEqual(given(), [
                ...["--port", realpathSync(path), "--baud", "460800"],
                ...["write_flash", address, box.path(file)],
            ])
            assertHoldsBoth(box.read(file))
        })

    test("--esptool takes a path with a space, alone or in quotes among other words", async t => {
        await socketsFor(t).plug("first", ESP32C3)
        installEsptool()
        const path = "My Tools/esp tool"
        box.write(path, box.read("world/bin/esptool"), 0o755)
        box.write("runtime", fakeRuntime(loadBoard("esp32c3")))
        for (const command of [path, box.path(path), `/bin/sh "${path}"`]) {
            box.write("world/arguments", "")
            const args = ["--runtime", "runtime", "--esptool", command]
            const { stderr } = await runHere("flash", "esp32c3", ...args)
            assert.equal(stderr, "")
            assert.ok(given().includes("write_flash"), command)
        }
    })

    test("each thing that keeps esptool from running gets its next step", async t => {
        const sockets = socketsFor(t)
        const c3 = (options?: string) => flash("esp32c3", options)
        assertRefuses(await c3(), "not found", "pipx install esptool")

        installEsptool()
        assertRefuses(await c3("--esptool absent"), `"absent" does not run`)
        assertRefuses(await c3("--drive src"), "--drive is not for")
        assertRefuses(await c3("--port absent"), "There is no port absent")
        await sockets.plug("pico", PICO)
        const byHand = "esptool --chip esp32c3 write_flash 0x0"
        assertRefuses(await c3(), "No board was found", byHand)
        assert.ok(!box.has("world/arguments"))

        const first = await sockets.plug("first", ESP32C3)
        assertSucceeds(await c3("--esptool world/bin/esptool"))
        assert.equal(given()[1], first.path)

        const second = await sockets.plug("second", CH340)
        assertRefuses(
            await c3(),
            "Name one with --port",
            first.path,
            second.path,
        )
    })

    test("so does each of esptool's complaints", async t => {
        await socketsFor(t).plug("first", ESP32C3)
        const after = (says: string) => (installEsptool(says), flash("esp32c3"))
        const busy =
            "Could not open first, the port is busy or doesn't exist.\n"
        assertRefuses(
            await after(`${busy}Permission denied`),
            "You may not open",
            "dialout",
        )
        assertRefuses(
            await after(`${busy}Could not exclusively lock port`),
            "is in use",
        )
        assertRefuses(await after("No serial data received."), "hold BOOT")
        assertRefuses(await after("esptool.py v4.4\nfailed"), "4.5 or later")
        assertRefuses(await after("esptool.py v4.10.0\nfailed"), "hold BOOT")
        assertRefuses(
            await after("b.bin is not an ESP32-S3 image."),
            "another chip",
        )
        assertSucceeds(
            await after(
                "Hash of data verified.\nChip was placed into download mode using GPIO0.",
            ),
        )

        const tooNew = await after(
            "b.bin requires chip revision in range [v0.3 - v0.99] (this chip is revision v1.1). Use --force to flash anyway.",
        )
        assertRefuses(
            tooNew,
            "does not boot on this chip, revision 1.1.",
            "WROOM-2",
        )
        assert.doesNotMatch(tooNew.output, /BOOT|flash it yourself/)
    })
})
