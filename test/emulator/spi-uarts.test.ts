import assert from "node:assert/strict"
import { test } from "node:test"
import { connect } from "../../tools/targets/emulator/circuit"
import { Rig } from "../../tools/rig/rig"
import { boardWith, NEEDS_INPUTS, runUntilLogged } from "./support"

const ROUNDS = 12

test(
    "spiUarts on SPI0 and SPI1, direct and inverted, each get all their own frames",
    NEEDS_INPUTS,
    async () => {
        const board = await boardWith("spi-uarts", { wiring: {} })
        const lines = [3, 19, 11, 15].map((gpio, index) => {
            const rig = new Rig("emulated")
            connect(board.pico, rig, {
                wiring: { TM1652_TX: gpio },
                inverted: index % 2 === 1,
            })
            const shown: string[] = []
            board.rig.on("time", micros => {
                rig.advance(micros)
                const lit = rig.picture("tm1652").lit.join()
                if (lit !== shown.at(-1)) shown.push(lit)
            })
            return { rig, shown }
        })
        runUntilLogged(board, "done")

        lines.forEach(({ rig, shown }, index) => {
            const rounds = Array.from({ length: ROUNDS }, (_, i) =>
                [index, i + 1, 0xfe - i, 0x55].join(),
            )
            assert.deepEqual(rig.violations(), [])
            assert.deepEqual(shown, ["0,0,0,0", ...rounds, ...rounds])
        })
    },
)
