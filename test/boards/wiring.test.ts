import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import {
    boardNames,
    loadBoard,
    type WiredBoard,
} from "../../tools/boards/board"
import { wiringOf } from "../../tools/boards/wiring"
import { ROOT } from "../../tools/toolchain"

const range = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index)

/** From the chips' and boards' manuals, not from DeviceScript's own lists. */
const KEEP_OFF: Record<string, Record<string, number[]>> = {
    pico: { "power control or LED": [23, 24, 25, 29], "keep-awake log": [0] },
    esp32: {
        strapping: [0, 2, 5, 12, 15],
        flash: range(6, 11),
        PSRAM: [16, 17],
        UART0: [1, 3],
        "input only": range(34, 39),
        absent: [20, 24, ...range(28, 31)],
    },
    esp32s3: {
        strapping: [0, 3, 45, 46],
        "flash or PSRAM": range(26, 32),
        "octal flash or PSRAM": range(33, 37),
        USB: [19, 20],
        UART0: [43, 44],
        LED: [48],
        absent: range(22, 25),
    },
    esp32c3: {
        strapping: [2, 8, 9],
        flash: range(11, 17),
        USB: [18, 19],
        UART0: [20, 21],
    },
}

const boards = boardNames().map(loadBoard)

test("there are four boards, and two of them drive all five displays", () => {
    assert.deepEqual(boardNames(), Object.keys(KEEP_OFF).sort())
    assert.deepEqual(
        boards.filter(board => board.signals.HDSP_CE).map(board => board.name),
        ["esp32s3", "pico"],
    )
})

for (const board of boards)
    test(`${board.name} offers and wires only pins that are safe`, () => {
        const used = Object.values(wiringOf(board))
        const offered = [...used, ...Object.values(board.pins)]
        for (const [why, gpios] of Object.entries(KEEP_OFF[board.name]))
            for (const gpio of gpios)
                assert.ok(!offered.includes(gpio), `GPIO ${gpio}: ${why}`)
        assert.equal(new Set(used).size, used.length)
    })

test("a signal on a pin that is taken, unsafe or unable is refused, with the pins that would do", () => {
    const pico = loadBoard("pico")
    const moving = (signal: string, pin: string) => (): unknown =>
        wiringOf({ ...pico, signals: { ...pico.signals, [signal]: pin } })
    assert.throws(
        moving("HDSP_CE", pico.signals.M5450_DATA),
        /HDSP_CE cannot be on GP\d+, which M5450_DATA has. Free pins that suit it: GP/,
    )
    assert.throws(moving("HDSP_CE", "GP25"), /HDSP_CE cannot be on GP25/)
    assert.throws(moving("TM1652_TX", "GP2"), /TM1652_TX cannot be on GP2/)
    assert.throws(moving("TM1652_TX", "GP26"), /suit it: GP19, GP27\./)
})

function sparePins(board: WiredBoard): string {
    const taken = Object.values(board.signals)
    const spare = Object.keys(board.pins).filter(pin => !taken.includes(pin))
    return spare.join(", ") || "none"
}

test("the pin table in the docs is the wiring of the board definitions", () => {
    const page = readFileSync(join(ROOT, "docs/boards.md"), "utf8")
    const [head, , ...rows] = /^\| Signal \|.*\n(\|.*\n)+/m
        .exec(page)![0]
        .trim()
        .split("\n")
        .map(row => row.replaceAll("`", "").split("|").slice(1, -1))
        .map(cells => cells.map(cell => cell.trim()))
    for (const board of boards) {
        const column = head.indexOf(board.name)
        const documented = rows
            .filter(row => row[column] !== "")
            .map(row => [row[0], row[column]])
        assert.deepEqual(Object.fromEntries(documented), {
            ...board.signals,
            Spare: sparePins(board),
        })
    }
})
