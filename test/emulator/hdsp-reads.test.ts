import assert from "node:assert/strict"
import { before, describe, test } from "node:test"
import type { EmulatedBoard } from "../../tools/targets/emulator/board"
import {
    picoWiring,
    readyDisplays,
} from "../../tools/targets/emulator/ready-wiring"
import { boardWith, NEEDS_INPUTS, runUntilLogged } from "./support"

const FLASH_ENABLE = 0x08
const FORTY_PERCENT = 3

describe("an HDSP behind a level shifter", NEEDS_INPUTS, () => {
    let board: EmulatedBoard
    let codes: number[]
    const logged = (word: string): number[] => [
        ...Buffer.from(runUntilLogged(board, word), "hex"),
    ]

    before(async () => {
        board = await boardWith(
            "hdsp-reads",
            readyDisplays({
                ...picoWiring(),
                HDSP_WR: 26,
                HDSP_RD: 27,
                HDSP_DIRECTION: 28,
            }),
        )
        const heart = 0x80 | Number(runUntilLogged(board, "slot"))
        codes = [...Buffer.from("Read "), heart, ...Buffer.from(" 1")]
    })

    test("every memory reads back, with one driver on the bus at a time", () => {
        assert.deepEqual(logged("characters"), codes)
        assert.deepEqual(logged("flash"), [0, 0, 1, 0, 0, 0, 0, 0])
        assert.equal(
            Number(runUntilLogged(board, "control")),
            FLASH_ENABLE | FORTY_PERCENT,
        )
        assert.deepEqual(logged("rows"), [0, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0])
        assert.ok(board.rig.model("hdsp253x").readCount >= 8 + 8 + 1 + 7)
        assert.deepEqual(board.rig.violations(), [])
    })

    test("the self test is left alone for its 9.2 s, passes, and the content returns", () => {
        const model = board.rig.model("hdsp253x")
        assert.equal(runUntilLogged(board, "passed", 12), "true")
        assert.deepEqual(model.characters(), codes)
        assert.deepEqual(model.flashBits(), [0, 0, 1, 0, 0, 0, 0, 0])
        assert.equal(model.brightness(), 0.4)
        assert.deepEqual(board.rig.violations(), [])
    })
})
