import { isDeepStrictEqual } from "node:util"
import { EmulatedBoard, flashWith } from "../tools/targets/emulator/board"
import type { Inputs } from "../tools/targets/emulator/inputs"
import { LockstepClient } from "../tools/targets/emulator/lockstep-client"
import { seededRandom } from "../tools/targets/emulator/random"
import { SystemReg } from "../tools/jacdac"
import { anyText } from "./content"
import type { Size } from "./sizes"
import { VmMemory } from "./vm-memory"

const COLLECTIONS = 20
/** The usual 100 samples give every display the time to be refreshed twice. */
const MICROS_PER_SAMPLE = 45_000
const WATCH_MICROS = 5

/** The most that survives a collection while a client writes to all five displays in turn. */
export async function liveHeap(inputs: Inputs, samples: number): Promise<Size> {
    const board = new EmulatedBoard({
        flash: await flashWith(inputs, "benchmark/programs/all-five.devs.ts"),
        bootrom: inputs.bootrom,
        usbHost: true,
    })
    const names = board.rig.displays.map(({ name }) => name)
    const client = new LockstepClient(board)
    for (const part of names) client.find(part)

    const vm = new VmMemory(board.pico.mcu)
    const survivors: number[] = []
    let hasSwept = false
    board.pico.every(WATCH_MICROS, () => {
        if (vm.recentWords === 0) hasSwept = true
        else if (hasSwept) {
            const used = vm.usedBytes()
            if (used) survivors.push(used)
            hasSwept = !used
        }
    })

    const random = seededRandom(1)
    const end = board.pico.micros + samples * MICROS_PER_SAMPLE
    const isDone = (): boolean =>
        survivors.length >= COLLECTIONS && board.pico.micros >= end
    for (let round = 0; !isDone(); round++) {
        const part = names[round % names.length]
        const shown = (): number[] => board.rig.picture(part).lit
        // Character codes make segment bytes too. `digits` and `message` are both the value register.
        const { lit } = anyText(random, shown().length)
        client.setRegister(part, SystemReg.Value, Uint8Array.from(lit))
        board.runUntil(`${part} to light [${lit}]`, () =>
            isDeepStrictEqual(shown(), lit),
        )
    }
    return {
        id: "heap",
        title: "Live heap, all five",
        bytes: Math.max(...survivors),
        limitBytes: 22_528,
    }
}
