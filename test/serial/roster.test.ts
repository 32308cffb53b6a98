import assert from "node:assert/strict"
import { after, test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { findDisplay } from "../../tools/bench/find-display"
import { Hub } from "../../tools/bus/hub"
import { Link } from "../../tools/bus/link"
import { startBoard } from "../../tools/targets/serial/serial"
import { Simulator } from "../../tools/targets/simulator/simulator"
import { eventually } from "../support/wait"
import { linkBehind } from "./link-behind"
import { PICO, skip, Sockets } from "./ports"

const sockets = new Sockets()
after(() => sockets.remove())

const timers = () =>
    process.getActiveResourcesInfo().filter(kind => kind === "Timeout").length

test("a board on a slow link", { skip }, async t => {
    const port = await sockets.plug("ttyACM0", PICO)
    const usb = linkBehind(port)
    let isHeldBack = (frame: Buffer) => frame.includes("ltm8522")
    const slow = new Link(
        frame => isHeldBack(Buffer.from(frame)) || usb.send(frame),
        () => {},
    )
    usb.on("frame", frame => slow.emit("frame", frame))
    const firmware = await Simulator.start(slow, "src/main.ts")
    t.after(() => firmware.stop())
    const timersBefore = timers()
    const board = await startBoard(new Hub(), port.path)
    t.after(board.stop)
    const look = async () => board.snapshot()

    await t.test(
        "is heard out, before a display is called unknown or used",
        async () => {
            const finding = findDisplay("LTM-8522G", look)
            finding.catch(() => {})
            await delay(3500)
            isHeldBack = frame => frame.includes("ltm8522_text")
            await delay(1000)
            isHeldBack = () => false
            assert.equal((await finding).services.text, "ltm8522_text")
            assert.equal(board.snapshot().displays.length, 5)
        },
    )

    await t.test("keeps a display whose answer is lost", async () => {
        let lost = 0
        // Announcements have the service index 0.
        isHeldBack = frame => frame[13] > 0 && frame[15] === 0x10 && ++lost > 0
        await eventually(() => assert.ok(lost > 5), 30_000)
        assert.equal(board.snapshot().displays.length, 5)
    })

    await t.test(
        "is left alone once it is stopped, even with a question open",
        async () => {
            await board.stop()
            // The pause between two displays.
            await delay(300)
            await eventually(() => assert.ok(timers() <= timersBefore), 500)
        },
    )
})
