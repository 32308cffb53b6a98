import assert from "node:assert/strict"
import { before, describe, test } from "node:test"
import { EmulatedBoard, flashWith } from "../../tools/targets/emulator/board"
import { FastPath } from "../../tools/targets/emulator/fast-path"
import { readInputs } from "../../tools/targets/emulator/inputs"
import { Soak } from "../../tools/targets/emulator/soak"
import { ControlCmd, Packet } from "../../tools/jacdac"
import { NEEDS_INPUTS, runUntilLogged } from "./support"

describe("the stock runtime", NEEDS_INPUTS, () => {
    let powerUp: (usbHost: boolean) => EmulatedBoard

    before(async () => {
        const inputs = readInputs()
        const flash = await flashWith(
            inputs,
            "test/emulator/short-lived.devs.ts",
        )
        powerUp = usbHost =>
            new EmulatedBoard({ flash, bootrom: inputs.bootrom, usbHost })
    })

    test("moves each pin in the same cycle with the fast path as on rp2040js alone", t => {
        const edges = (): string[] => {
            const board = powerUp(true)
            const seen: string[] = []
            board.rig.on("edge", (...edge) => seen.push(edge.join()))
            runUntilLogged(board, "done")
            return seen
        }
        const fast = edges()
        // By hand, because a mock would record some millions of calls.
        const { run } = FastPath.prototype
        t.after(() => (FastPath.prototype.run = run))
        FastPath.prototype.run = () => 0
        assert.ok(fast.length > 8 * 72)
        assert.deepEqual(fast, edges())
    })

    test("reboots when a client resets it, and keeps its identifier", () => {
        const board = powerUp(true)
        const identifiers: string[] = []
        board.pico.on("frame", frame =>
            identifiers.push(Packet.fromBinary(frame).deviceIdentifier),
        )
        const deviceIdentifier = board.runUntil(
            "a packet",
            () => identifiers[0],
        )
        let hasReset = false
        board.pico.on("reset", () => (hasReset = true))
        const reset = Packet.onlyHeader(ControlCmd.Reset)
        board.pico.send(
            Object.assign(reset, {
                deviceIdentifier,
                isCommand: true,
            }).toBuffer(),
        )
        board.runUntil("the reset", () => hasReset)
        identifiers.length = 0
        runUntilLogged(board, "done")
        assert.equal(identifiers[0], deviceIdentifier)
    })

    test("formats blank flash once, and finds it formatted after a reset", () => {
        const { runtime, bootrom } = readInputs()
        const board = new EmulatedBoard({
            flash: runtime,
            bootrom,
            usbHost: true,
        })
        const storeLog = (): string[] =>
            board.log.filter(line => line.startsWith("fstor:"))
        board.run(400_000)
        board.pico.reset()
        board.run(400_000)
        assert.match(
            storeLog().join(),
            /^fstor: formatting now(,fstor: mounted[^,]*){2}$/,
        )
    })

    test("fails a soak when a display stands still", () => {
        assert.throws(
            () =>
                new Soak(powerUp(false), new Map([["ltm8522", 3e6]])).runUntil(
                    6,
                ),
            /has not changed for 3.0 s/,
        )
    })

    test("fails a soak when the board resets", () => {
        const board = powerUp(false)
        const soak = new Soak(board, new Map())
        board.pico.reset()
        assert.throws(() => soak.runUntil(1), /reset itself/)
    })
})
