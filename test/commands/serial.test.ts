// No board is at hand, so the simulator or the emulated Pico sits behind a pseudo-terminal.
import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { loadFirmware } from "../../tools/targets/emulator/firmware"
import { startEmulator } from "../../tools/targets/emulator/emulator"
import { readInputs } from "../../tools/targets/emulator/inputs"
import { Simulator } from "../../tools/targets/simulator/simulator"
import { NEEDS_INPUTS } from "../emulator/support"
import { linkBehind } from "../serial/link-behind"
import {
    CH340,
    CP2102,
    PICO,
    skip,
    Sockets,
    type Device,
} from "../serial/ports"
import {
    chromiumTool,
    expectSegments,
    launchBrowser,
    openBench,
    submit,
} from "../support/browser"
import { argsOf, Command } from "../support/command"
import { eventually } from "../support/wait"

const sockets = new Sockets()
after(() => sockets.remove())

function launch(line: string, ...more: string[]): Command {
    const args = argsOf(...line.split(" "), ...more)
    return new Command(process.execPath, args, sockets.env)
}

async function run(line: string, ...more: string[]) {
    const command = launch(line, ...more)
    const status = await command.ended
    return { status, stdout: command.stdout, stderr: command.stderr }
}

test("a missing udevadm is named", { skip }, async () => {
    const args = argsOf("start", "--serial")
    const command = new Command(process.execPath, args, { PATH: "/nowhere" })
    assert.equal(await command.ended, 1)
    assert.match(command.stderr, /Install your system's udev package/)
})

test("show --serial with no board says what to do", { skip }, async () => {
    const { status, stdout, stderr } = await run("show --serial m5481 1")
    assert.deepEqual({ status, stdout }, { status: 1, stdout: "" })
    assert.match(stderr, /^No board .*led-displays flash/)
})

describe(
    "a board that does not identify itself, beside another adapter",
    { skip },
    () => {
        let other: Device
        let port: Device
        let board: Simulator
        const lit = () => board.rig.picture("ltm8522").lit
        before(async () => {
            other = await sockets.plug("ttyUSB0", CH340)
            port = await sockets.plug("ttyUSB1", CP2102)
            board = await Simulator.start(linkBehind(port), "src/main.ts")
        })
        after(() => Promise.all([board.stop(), other.unplug(), port.unplug()]))

        test("show lists both and writes to neither, until --port names one", async () => {
            const { status, stderr } = await run("show --serial ltm8522 3.14")
            assert.equal(status, 1)
            assert.match(
                stderr,
                /\n +--port \S+ttyUSB0 .*\n +--port \S+ttyUSB1 /,
            )
            assert.equal(port.received().length, 0)

            assert.equal(
                (await run("show ltm8522 3.14 --port", port.path)).status,
                0,
            )
            assert.deepEqual(lit(), [207, 6, 102])
            assert.equal(other.received().length, 0)
        })

        test("check takes its answers from a pipe, and fails at a fault", async () => {
            const check = launch("check ltm8522 --port", port.path)
            check.child.stdin!.end(
                `\n-2c\nwhat?\n\n\n-2c\n${"\n".repeat(6)}-2c\n\n`,
            )
            assert.equal(await check.ended, 1)
            assert.match(
                check.stdout,
                /"what\?" names no LED[^]*\n2c never lit/,
            )
            assert.deepEqual(lit(), [207, 6, 102])
        })

        test("check puts the content back on Ctrl-C", async () => {
            const check = await launch(
                "check ltm8522 --port",
                port.path,
            ).waitFor(/Lit: nothing/)
            await eventually(() => assert.deepEqual(lit(), [0, 0, 0]))
            check.child.kill("SIGINT")
            assert.equal(await check.ended, 130)
            await eventually(() => assert.deepEqual(lit(), [207, 6, 102]))
        })
    },
)

describe("start --serial", { skip }, () => {
    let running: Command
    let other: Device
    let port: Device
    let board: Simulator
    before(
        async () =>
            (running = await launch("start --serial").waitFor(/Bench page/)),
    )
    after(() =>
        Promise.all([
            running.stop(),
            board?.stop(),
            other?.unplug(),
            port?.unplug(),
        ]),
    )

    test("waits for a board, passes an adapter by, then draws the board's registers and says so", async () => {
        await running.waitFor(/No board is plugged in/)
        other = await sockets.plug("ttyUSB0", CH340)
        await running.waitFor(/--port \S+ttyUSB0/)
        port = await sockets.plug("ttyACM0", PICO)
        board = await Simulator.start(linkBehind(port), "src/main.ts")
        await running.waitFor(/TSM5052.*LTM-8522G.*M5481.*TM1652[^]*HDSP-253x/)
        assert.match(running.stdout, /Drawn from the board's Jacdac registers/)
        assert.equal(other.received().length, 0)
    })

    test("shows the board's errors, and no keep-awake line", async () => {
        port.write(`${"? keep-awake ......\n".repeat(30)}! a real error\n`)
        await running.waitFor(/a real error/)
        assert.doesNotMatch(running.stdout, /keep-awake/)
    })

    test("show --serial prints the registers and says so", async () => {
        const json = await run("show --serial --json ltm8522 3.14")
        assert.deepEqual(JSON.parse(json.stdout), {
            part: "ltm8522",
            lit: [207, 6, 102],
            text: "3.14",
            brightness: 1,
            source: "registers",
        })
        const { stdout } = await run("show --serial tsm5052 L1")
        assert.match(
            stdout,
            /lit: 38 06\nDrawn from the board's Jacdac registers/,
        )
    })

    test("a message's control characters never reach the terminal", async () => {
        const message = "a\x1b[2J\x9bb"
        const { stdout } = await run("show --serial --json hdsp253x", message)
        assert.equal(JSON.parse(stdout).message, message)
        await running.waitFor(/"a\ufffd\[2J\ufffdb"/)
        assert.doesNotMatch(stdout + running.stdout, /[^\P{Cc}\n]/u)
    })

    test("show does not write to the board without --serial, or when it names another port", async () => {
        const { status, stderr } = await run("show ltm8522 1")
        assert.equal(status, 1)
        assert.match(stderr, /Add --serial/)
        const elsewhere = await run("show ltm8522 1 --port", other.path)
        assert.equal(elsewhere.status, 1)
        assert.match(elsewhere.stderr, /running with .*ttyACM0/)
        assert.deepEqual(board.rig.picture("ltm8522").lit, [207, 6, 102])
    })

    test(
        "the page draws the registers, says so, and notices an unplugged board",
        { skip: chromiumTool.skip },
        async t => {
            const browser = await launchBrowser()
            t.after(() => browser.close())
            const page = await openBench(browser)
            await page
                .getByText("Drawn from the board's Jacdac registers")
                .waitFor()
            assert.match(
                await page.locator("#rules").innerText(),
                /Not checked/,
            )
            await submit(page, "ltm8522", "Number", "1.7")
            await expectSegments(page, "ltm8522", "1B 1C 1P 2A 2B 2C")
            await submit(page, "hdsp253x", "Text", "<b>x</b>")
            await page.getByRole("img", { name: "<b>x</b>" }).waitFor()
            assert.equal(
                await page.locator("#hdsp253x .light").textContent(),
                "<b>x</b>",
            )
            await port.unplug()
            await page.getByText("No board").waitFor()
        },
    )
})

test(
    "show --serial reaches the stock runtime on the emulated Pico",
    { skip: skip || NEEDS_INPUTS.skip },
    async t => {
        const firmware = await loadFirmware(readInputs(), "src/mainpico.ts", {
            usbHost: true,
            surveySeconds: 2,
        })
        const other = await sockets.plug("ttyUSB0", CH340)
        const pico = startEmulator(
            linkBehind(await sockets.plug("ttyACM0", PICO)),
            firmware,
        )
        t.after(pico.stop)
        const { status, stderr } = await run("show --serial ltm8522 3.14")
        assert.equal(status, 0, stderr)
        assert.deepEqual(
            firmware.board.rig.picture("ltm8522").lit,
            [207, 6, 102],
        )
        assert.equal(other.received().length, 0)
    },
)
