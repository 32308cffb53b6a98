import assert from "node:assert/strict"
import { describe, test } from "node:test"
import { readyDisplays } from "../../tools/targets/emulator/ready-wiring"
import { EmulatedBoard, flashWith } from "../../tools/targets/emulator/board"
import { readInputs } from "../../tools/targets/emulator/inputs"
import { LockstepClient } from "../../tools/targets/emulator/lockstep-client"
import {
    CLIENT_WRITES,
    SCROLL_VIEWS,
    stillPictures,
} from "../support/client-writes"
import { findUptime, moveTimer } from "./clocks"
import { boardWith, NEEDS_INPUTS, runUntilLit } from "./support"

const WRAP = 2 ** 32
const GUARD_PIN = 28

/** How many different things each display lights within the time. */
function viewsWithin(board: EmulatedBoard, ms: number, names: string[]) {
    const seen = names.map(() => new Set<string>())
    for (let passed = 0; passed < ms; passed += 20) {
        board.run(20_000)
        names.forEach((name, i) =>
            seen[i].add(board.rig.picture(name).lit.join()),
        )
    }
    return seen.map(({ size }) => size)
}

function countResets(board: EmulatedBoard) {
    const resets = { count: 0 }
    board.pico.on("reset", () => resets.count++)
    return resets
}

describe("a program that counts and scrolls", NEEDS_INPUTS, () => {
    const names = ["ltm8522", "tm1652"]

    async function start(isGuarded: boolean) {
        const displays = readyDisplays().filter(
            wiring => !("name" in wiring) || names.includes(wiring.name),
        )
        const board = await boardWith("long-running", displays)
        board.pico.setInput(GUARD_PIN, isGuarded)
        runUntilLit(board, "ltm8522", [0, 0, 0x06])
        return board
    }

    function expectAlive(board: EmulatedBoard, ms: number) {
        for (const views of viewsWithin(board, ms, names))
            assert.ok(views >= ms / 100 - 1, `${views} views in ${ms} ms`)
        // A new client learns a name only from an announcement and an answer.
        new LockstepClient(board).find("tm1652")
        assert.deepEqual(board.rig.violations(), [])
    }

    test("stops for good at 2³² ms without the guard", async () => {
        const board = await start(false)
        findUptime(board).set(WRAP - 300)
        board.run(400_000)
        // A fiber that happens to be running at the very wrap is spared.
        assert.equal(Math.min(...viewsWithin(board, 600, names)), 1)
    })

    test("with keepAwake, goes on across the microsecond timer's wrap, 2³¹ ms and 2³² ms", async () => {
        const board = await start(true)
        const resets = countResets(board)
        const uptime = findUptime(board)
        moveTimer(board, WRAP - 400_000)
        expectAlive(board, 1000)
        assert.ok(
            uptime.get() > WRAP / 1000,
            "the runtime has seen the timer wrap",
        )
        uptime.set(WRAP / 2 - 400)
        expectAlive(board, 1000)
        assert.equal(resets.count, 0)

        uptime.set(WRAP - 300)
        board.runUntil("the reboot", () => resets.count, 0.3)
        runUntilLit(board, "ltm8522", [0, 0, 0x06])
        expectAlive(board, 600)
        assert.equal(resets.count, 1)
    })
})

test(
    "the Pico's ready firmware shows what clients wrote after its planned reboot",
    NEEDS_INPUTS,
    async () => {
        const inputs = readInputs()
        const flash = await flashWith(inputs, "src/mainpico.ts")
        const board = new EmulatedBoard({
            flash,
            bootrom: inputs.bootrom,
            usbHost: true,
        })
        const resets = countResets(board)
        const client = new LockstepClient(board)
        client.find("hdsp253x_dots")
        const flashAtStart = Buffer.from(board.pico.mcu.flash)
        for (const { service, command, data } of CLIENT_WRITES)
            client.send(service, command, data)
        const uptime = findUptime(board)
        uptime.set(WRAP - 600_500)
        board.run(400_000)
        const before = stillPictures(board.rig)
        assert.ok(
            flashAtStart.equals(board.pico.mcu.flash),
            "the flash was written early",
        )

        board.runUntil("the reboot", () => resets.count, 2)
        board.run(10_000)
        // So that only a fresh write can light them.
        for (const name of Object.keys(before))
            board.rig.model(name).powerCycle(board.pico.micros)
        new LockstepClient(board).find("hdsp253x_dots")
        for (const view of SCROLL_VIEWS) runUntilLit(board, "tm1652", view)
        assert.deepEqual(stillPictures(board.rig), before)
        assert.deepEqual(board.rig.violations(), [])
    },
)

test(
    "what beforeReboot wrote is in a Pico's flash at the reset",
    NEEDS_INPUTS,
    async () => {
        const inputs = readInputs()
        const flash = await flashWith(inputs, "test/library/farewell.devs.ts")
        const board = new EmulatedBoard({
            flash,
            bootrom: inputs.bootrom,
            usbHost: true,
            displays: [],
        })
        const resets = countResets(board)
        board.runUntil("the reboot", () => resets.count, 5)
        // With its quotes, as only a setting has it.
        for (const value of ['"kept one"', '"kept two"'])
            assert.ok(
                Buffer.from(board.pico.mcu.flash).includes(value),
                `${value} is lost`,
            )
    },
)
