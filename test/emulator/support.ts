import { isDeepStrictEqual } from "node:util"
import { EmulatedBoard, flashWith } from "../../tools/targets/emulator/board"
import { missingInputs, readInputs } from "../../tools/targets/emulator/inputs"
import type { Wiring } from "../../tools/rig/wiring"

/** The options of a test that boots the runtime. */
export const NEEDS_INPUTS = {
    skip:
        missingInputs() !== undefined &&
        "set PICO_RUNTIME and PICO_BOOTROM to run this: see docs/emulator.md",
}

/** Powers up a board with `NAME.devs.ts` of this folder. By default it has the ready firmware's displays. */
export async function boardWith(
    name: string,
    displays?: Wiring[],
): Promise<EmulatedBoard> {
    const inputs = readInputs()
    const flash = await flashWith(inputs, `test/emulator/${name}.devs.ts`)
    return new EmulatedBoard({
        flash,
        bootrom: inputs.bootrom,
        usbHost: true,
        displays,
    })
}

export function runUntilLit(
    board: EmulatedBoard,
    part: string,
    lit: number[],
): void {
    board.runUntil(`${part} to light [${lit}]`, () =>
        isDeepStrictEqual(board.rig.picture(part).lit, lit),
    )
}

/** What follows `word` in the line that the program logs with it. */
export function runUntilLogged(
    board: EmulatedBoard,
    word: string,
    seconds?: number,
): string {
    const start = `> ${word}`
    const line = board.runUntil(
        `the program to log ${word}`,
        () => board.log.find(line => line.startsWith(start)),
        seconds,
    )
    return line.slice(start.length).trim()
}
