import { UserError } from "../tools/command"
import { CharacterScreenReg } from "../tools/jacdac"
import { EmulatedBoard, flashWith } from "../tools/targets/emulator/board"
import type { Inputs } from "../tools/targets/emulator/inputs"
import { LockstepClient } from "../tools/targets/emulator/lockstep-client"
import { VmMemory } from "./vm-memory"

const MESSAGE = "Outside it is 21.5°C, and 1013 hPa"
const SCROLL_MICROS = 300_000
const STEPS = 20
/** A prime, so that it falls in step with no timer. */
const WATCH_MICROS = 47

/** The percentage of the time in which the VM runs the ready firmware. */
export interface Share {
    still: number
    scrolling: number
}

export async function processorShare(inputs: Inputs): Promise<Share> {
    const board = new EmulatedBoard({
        flash: await flashWith(inputs, "src/mainpico.ts"),
        bootrom: inputs.bootrom,
        usbHost: true,
    })
    const { pico, rig } = board
    const client = new LockstepClient(board)
    const screens = rig.displays.map(({ services }) => services.text!)
    for (const screen of screens) client.find(screen)
    const vm = new VmMemory(pico.mcu)

    const shareShowing = (message: string, scrolls: boolean): number => {
        for (const screen of screens)
            client.setRegister(
                screen,
                CharacterScreenReg.Message,
                Buffer.from(message),
            )
        board.run(2 * SCROLL_MICROS)
        let looks = 0
        let running = 0
        const stop = pico.every(WATCH_MICROS, () => {
            looks++
            if (vm.isRunning) running++
        })
        const seen = rig.displays.map(() => new Set<string>())
        for (let step = 0; step < STEPS; step++) {
            board.run(SCROLL_MICROS)
            rig.views().forEach(({ picture }, index) =>
                seen[index].add(JSON.stringify(picture)),
            )
        }
        stop()
        if (seen.some(({ size }) => (scrolls ? size < STEPS / 2 : size > 1)))
            throw new UserError(
                `Not every display ${scrolls ? "scrolled" : "stood still"}.`,
            )
        return Math.round((1000 * running) / looks) / 10
    }
    return {
        still: shareShowing("1", false),
        scrolling: shareShowing(MESSAGE, true),
    }
}
