import assert from "node:assert/strict"
import { test } from "node:test"
import type { TM1652Model } from "../../src/virtual"
import { boardWith, NEEDS_INPUTS, runUntilLogged } from "./support"

const ROUNDS = 12

test(
    "spiUarts on SPI0 and SPI1, direct and inverted, each get all their own frames",
    NEEDS_INPUTS,
    async () => {
        const board = await boardWith(
            "spi-uarts",
            [3, 19, 11, 15].map((net, index) => ({
                part: "tm1652",
                name: `${index}`,
                services: {},
                uart: { net, inverted: index % 2 === 1 },
                digits: 4,
            })),
        )
        const { rig } = board
        const lines = rig.displays.map(({ name }) => {
            const shown: string[] = []
            rig.on("time", () => {
                const lit = rig.picture(name).lit.join()
                if (lit !== shown.at(-1)) shown.push(lit)
            })
            return shown
        })
        runUntilLogged(board, "done")

        lines.forEach((shown, index) => {
            const rounds = Array.from({ length: ROUNDS }, (_, i) =>
                [index, i + 1, 0xfe - i, 0x55].join(),
            )
            assert.deepEqual(rig.violations(), [])
            assert.deepEqual(shown, ["0,0,0,0", ...rounds, ...rounds])
            const { shortestIdleUs } = rig.model<TM1652Model>(`${index}`)
            assert.ok(
                shortestIdleUs >= 3300,
                `${shortestIdleUs} us of idle line`,
            )
        })
    },
)
