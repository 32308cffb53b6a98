// No board is at hand, so a VM joins the hub in its place. The serial link itself is not tested.
import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import type { Tool } from "../../tools/targets/simulator/tool"
import { startVm } from "../../tools/targets/simulator/simulator"
import {
    chromiumTool,
    expectSegments,
    launchBrowser,
    openBench,
    submit,
} from "../support/browser"
import { show, start, Command } from "../support/command"
import { outsideTool } from "../support/outside-tools"

const { skip } = outsideTool("udevadm")

test(
    "a missing udevadm is named",
    { skip: process.platform !== "linux" },
    async () => {
        const args = ["scripts/run.mjs", "start", "--serial"]
        const command = new Command(process.execPath, args, {
            PATH: "/nowhere",
        })
        assert.equal(await command.ended, 1)
        assert.match(command.stderr, /Install your system's udev package/)
    },
)

test("show --serial with no board says what to do", { skip }, async () => {
    const { status, stdout, stderr } = await show("--serial", "m5481", "1")
    assert.deepEqual({ status, stdout }, { status: 1, stdout: "" })
    assert.match(stderr, /^No board .*npm run flash/)
})

describe("npm start -- --serial", { skip }, () => {
    let running: Command
    let board: Tool
    before(async () => (running = await start("--serial")))
    after(() => Promise.all([running.stop(), board?.stop()]))

    test("waits for a board, then draws its registers and says so", async () => {
        await running.waitFor(/No board/)
        board = startVm("src/main.ts")
        await running.waitFor(/TSM5052.*LTM-8522G.*M5481.*TM1652[^]*HDSP-253x/)
        assert.match(running.stdout, /Drawn from the board's Jacdac registers/)
    })

    test("show --serial prints the registers and says so", async () => {
        const json = await show("--serial", "--json", "ltm8522", "3.14")
        assert.deepEqual(JSON.parse(json.stdout), {
            part: "ltm8522",
            lit: [207, 6, 102],
            source: "registers",
        })
        const { stdout } = await show("--serial", "tsm5052", "L1")
        assert.match(
            stdout,
            /lit: 38 06\nDrawn from the board's Jacdac registers/,
        )
    })

    test("a message's control characters never reach the terminal", async () => {
        const message = "a\x1b[2J\x9bb"
        const { stdout } = await show("--serial", "--json", "hdsp253x", message)
        assert.equal(JSON.parse(stdout).message, message)
        await running.waitFor(/"a\ufffd\[2J\ufffdb"/)
        assert.doesNotMatch(stdout + running.stdout, /[^\P{Cc}\n]/u)
    })

    test("show without --serial does not write to the board", async () => {
        const { status, stderr } = await show("ltm8522", "1")
        assert.equal(status, 1)
        assert.match(stderr, /Add --serial/)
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
            await board.stop()
            await page.getByText("No board").waitFor()
        },
    )
})
