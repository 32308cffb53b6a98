// A program of the user's own, whose displays have no character screen, and not all of them controls.
import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { connect } from "../../tools/client/connect"
import { skip } from "../serial/ports"
import { showHere } from "../support/in-process"
import { SimulatedBoard } from "./board"

describe("a board with few services", { skip }, () => {
    const device = new SimulatedBoard("test/jacdac/options.devs.ts")
    let board
    before(async () => {
        await device.plug()
        board = await connect({ port: device.path })
    })
    after(() => board.close().finally(() => device.remove()))

    test("text is laid out for a display that takes only segments, by its points and colon", async () => {
        for (const [name, text, shown] of [
            ["meter", "1.50", "1.50"],
            ["meter", "é°", "e° "],
            ["meter", "0123456789", "012"],
            ["time", "9:05", " 9:05"],
            ["time", "905", "905 "],
            ["total", "12.34567", "12.34567"],
        ]) {
            await (await board.display(name)).showText(text)
            await device.expectText(name, shown)
        }
    })

    test("a missing service is an error that says how to add it", async () => {
        const meter = await board.display("meter")
        const screen = await board.display("long")
        await Promise.all(
            [meter.setBlink(true), meter.notify("HI"), screen.selfTest()].map(
                call => assert.rejects(call, /call serveControls\(display\)/),
            ),
        )
    })

    test("show refuses it before it has changed anything", async () => {
        await board.close()
        const before = device.picture("time").text
        const args = ["time", "1", "--blink", "on", "--port", device.path]
        const { status, stderr } = await showHere(...args)
        assert.equal(status, 1)
        assert.match(stderr, /no Jacdac service for blinking.*serveControls/)
        assert.equal(device.picture("time").text, before)
    })
})
