import assert from "node:assert/strict"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, before, describe, test } from "node:test"
import {
    chromiumTool,
    expectSegments,
    launchBrowser,
    openBench,
    submit,
} from "../support/browser"
import { Command, launch, show } from "../support/command"
import { NEEDS_INPUTS } from "../emulator/support"

describe("npm run emulate", NEEDS_INPUTS, () => {
    let emulate: Command
    before(async () => {
        emulate = launch("emulate")
        await emulate.waitFor(/emulated board's pins/)
    })
    after(() => emulate.stop())

    test("answers show, with a waveform in emulated time", async t => {
        const folder = mkdtempSync(join(tmpdir(), "emulate-"))
        t.after(() => rmSync(folder, { recursive: true }))
        const vcd = join(folder, "frame.vcd")
        const { stdout, stderr } = await show(
            "--json",
            "--vcd",
            vcd,
            "ltm8522",
            "3.14",
        )
        assert.equal(
            stdout,
            '{"part":"ltm8522","lit":[207,6,102],"text":"3.14","brightness":1}\n',
            stderr,
        )
        assert.doesNotMatch(stderr, /Broken rule/)
        assert.match(readFileSync(vcd, "utf8"), /Times are emulated/)
    })

    test(
        "takes a number from the bench page",
        { skip: chromiumTool.skip },
        async t => {
            const browser = await launchBrowser()
            t.after(() => browser.close())
            const page = await openBench(browser)
            await submit(page, "tsm5052", "Number", "71")
            await expectSegments(page, "tsm5052", "0A 0B 0C 1B 1C")
        },
    )
})
