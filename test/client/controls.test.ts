import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { connect } from "../../tools/client/connect"
import { skip } from "../serial/ports"
import { argsOf, Command } from "../support/command"
import { showHere } from "../support/in-process"
import { SimulatedBoard } from "./board"

describe("a board with controls", { skip }, () => {
    const device = new SimulatedBoard("test/jacdac/controls.devs.ts")
    before(() => device.plug())
    after(() => device.remove())

    test("a script gives notices in turn, and makes a display blink", async t => {
        const board = await connect({ port: device.path })
        t.after(() => board.close())
        const meter = await board.display("meter")
        await Promise.all([meter.notify("1"), meter.notify("2")])
        for (const text of ["1  ", "2  "]) {
            await device.expectText("meter", text)
            await meter.notify("")
        }
        await meter.setBlink(true)
        for (const text of ["3.14", "   ", "3.14"])
            await device.expectText("meter", text)
        await meter.setBlink(false)
    })

    test("of a flood of piped notices, the last is shown", async () => {
        const show = new Command(process.execPath, [
            ...argsOf("show", "meter", "--stdin"),
            ...["--notify", "--port", device.path],
        ])
        // Each is dismissed by an empty line, which saves its 3 s.
        const lines = Array.from({ length: 500 }, (_, i) => i)
        show.child.stdin!.end(lines.join("\n\n"))
        await device.expectText("meter", "499")
        assert.equal(await show.ended, 0, show.stderr)
    })

    test("a self test that fails makes show fail", async () => {
        device.simulator.rig.model("faulty").failSelfTest = true
        const args = ["faulty", "--self-test", "--port", device.path]
        const { status, stderr } = await showHere(...args)
        assert.equal(status, 1)
        assert.match(stderr, /The self test has failed.\n$/)
    })
})
