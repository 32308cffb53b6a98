import assert from "node:assert/strict"
import { before, describe, test } from "node:test"
import { EmulatedBoard } from "../../tools/targets/emulator/board"
import { readFileSync } from "node:fs"
import { loadBoard } from "../../tools/boards/board"
import { bundle } from "../../tools/boards/bundle"
import { picoWiring } from "../../tools/targets/emulator/ready-wiring"
import { flashFromUf2 } from "../../tools/targets/emulator/uf2"
import { readInputs } from "../../tools/targets/emulator/inputs"
import { LockstepClient } from "../../tools/targets/emulator/lockstep-client"
import { numberOrTextWrite } from "../../tools/bus/writes"
import { SystemReg } from "../../tools/jacdac"
import { PARTS } from "../support/simulator"
import { NEEDS_INPUTS, runUntilLit } from "./support"

const GPIO = picoWiring()
const WRITES: Record<string, [string, number[]]> = {
    tsm5052: ["42", [0x66, 0x5b]],
    ltm8522: ["3.14159", [0xcf, 0x06, 0x66]],
    m5481: ["-7", [0x40, 0x07]],
    tm1652: ["-12.56", [0x40, 0x06, 0xdb, 0x7d]],
    hdsp253x: ["Pico 2.0", [...Buffer.from("Pico 2.0")]],
}

describe("the Pico's bundle, unmodified", NEEDS_INPUTS, () => {
    let board: EmulatedBoard
    let client: LockstepClient

    function write(part: string, text: string): void {
        const { service, command, data } = numberOrTextWrite(
            board.rig.display(part).services,
            text,
        )
        client.send(service, command, data)
    }

    function expectAllFiveRight(): void {
        client = new LockstepClient(board)
        for (const part of PARTS) client.find(part)
        for (const part of PARTS) write(part, WRITES[part][0])
        for (const part of PARTS) runUntilLit(board, part, WRITES[part][1])
        // Longer than a step of the demo, which has to stay stopped.
        board.run(500_000)
        for (const part of PARTS) {
            const { lit, brightness } = board.rig.picture(part)
            assert.deepEqual(lit, WRITES[part][1])
            assert.ok(brightness > 0, `${part} is dark`)
        }
    }

    function resetAtEdge(line: number, count: number): void {
        let hasReset = false
        board.pico.once("reset", () => (hasReset = true))
        const onEdge = (moved: number): void => {
            if (moved === line && --count === 0) board.pico.reset()
        }
        board.rig.on("edge", onEdge)
        board.runUntil("the reset", () => hasReset)
        board.rig.off("edge", onEdge)
    }

    /** The cut itself may break rules. From then on, none may be broken. */
    function expectRecovery(): void {
        const brokenRules = (): number[] =>
            PARTS.map(part => board.rig.model(part).violationCount)
        board.run(10_000)
        const afterCut = brokenRules()
        expectAllFiveRight()
        assert.deepEqual(brokenRules(), afterCut)
    }

    before(async () => {
        const inputs = readInputs()
        const { file } = await bundle(
            loadBoard("pico"),
            { entry: "src/mainpico.ts" },
            {
                runtime: inputs.runtimePath,
                out: ".devicescript/emulated.uf2",
            },
        )
        const flash = flashFromUf2(readFileSync(file), file)
        board = new EmulatedBoard({
            flash,
            bootrom: inputs.bootrom,
            usbHost: true,
        })
    })

    test("lights all five parts over Jacdac, and breaks no rule from power-up on", () => {
        expectAllFiveRight()
        assert.deepEqual(board.rig.violations(), [])
    })

    test("serves blinking, notices and all the fonts", () => {
        const set = (name: string, register: number, text: string) =>
            client.setRegister(name, register, Buffer.from(text))
        const expectText = (part: string, text: string) =>
            board.runUntil(text, () => board.rig.picture(part).text === text)
        set("ltm8522_blink", SystemReg.Intensity, "\x01")
        for (const text of ["   ", "3.14"]) expectText("ltm8522", text)
        set("ltm8522_blink", SystemReg.Intensity, "\x00")
        set("hdsp253x_notice", SystemReg.Value, "Жук λ Łč")
        expectText("hdsp253x", "Жук λ Łč")
        set("hdsp253x_notice", SystemReg.Value, "")
        expectText("hdsp253x", "Pico 2.0")
        assert.deepEqual(board.rig.violations(), [])
    })

    test("recovers from a reset in an M5450 frame, with its very first frame", () => {
        const model = board.rig.model("ltm8522")
        write("ltm8522", "888")
        resetAtEdge(GPIO.M5450_CLOCK, 41)
        assert.equal(model.betweenFrames(), false)

        let isSelected = false
        let firstFrame: number[] | undefined
        board.rig.on("edge", (line, level) => {
            if (line !== GPIO.LTM8522_ENABLE) return
            if (level === 0) isSelected = true
            else if (isSelected) firstFrame ??= model.lit()
        })
        expectRecovery()
        assert.deepEqual(firstFrame, [0, 0, 0])
    })

    test("recovers from a reset in a TM1652 frame", () => {
        const model = board.rig.model("tm1652")
        write("tm1652", "8888")
        resetAtEdge(GPIO.TM1652_TX, 9)
        board.run(10_000)
        assert.notDeepEqual(model.lit(), [0x7f, 0x7f, 0x7f, 0x7f])
        expectRecovery()
    })

    test("recovers from a reset in an HDSP write cycle", () => {
        write("hdsp253x", "XXXXXXXX")
        resetAtEdge(GPIO.HDSP_CE, 7)
        assert.ok(
            board.rig.model("hdsp253x").violationCount > 0,
            "the cycle was not torn",
        )
        expectRecovery()
    })

    test("has heap for the longest texts on all displays, under all the notices that a client may send", () => {
        const longest = Buffer.from("".padEnd(236, "17 "))
        board.log.length = 0
        for (const service of ["text", "notice", "notice", "notice"] as const)
            for (const part of PARTS) {
                const name = board.rig.display(part).services[service]!
                client.setRegister(name, SystemReg.Value, longest)
                board.run(40_000)
            }
        board.run(700_000)
        assert.doesNotMatch(board.log.join("\n"), /OutOfMemory/)
        assert.match(board.rig.picture("hdsp253x").text, /17 /)
    })
})
