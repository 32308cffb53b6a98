import { UserError } from "../../command"
import { titleOf } from "../../rig/parts"
import { Stillness } from "../../rig/stillness"
import type { EmulatedBoard } from "./board"

const STEP_MICROS = 50_000
/** Longer than the runtime's boot, and shorter than its 5 s pause after a panic. */
const STALL_MICROS = 3e6

/**
 * How long each display may stand still: a little longer than it ever did on the bench. One that
 * had come to a stop there has no limit.
 */
export function stillLimits(simulated: Stillness): Map<string, number> {
    const limits = new Map<string, number>()
    for (const [
        name,
        { changes, changedAt, longestStillMicros },
    ] of simulated.watches) {
        const limit = longestStillMicros + STALL_MICROS
        if (changes > 1 && simulated.lookedAt - changedAt < limit)
            limits.set(name, limit)
    }
    return limits
}

/** Watches a board for a hang, a crash, a reset or a broken rule. */
export class Soak {
    readonly stillness: Stillness
    hasDrivenPins = false
    private lastCycles = 0
    private workedAt = 0

    constructor(
        private readonly board: EmulatedBoard,
        private readonly limits: Map<string, number>,
    ) {
        const { pico, rig } = board
        this.stillness = new Stillness(rig)
        this.stillness.look(pico.micros)
        pico.on("reset", () => this.fail("the board reset itself"))
        // A driver never lets go of the line that selects its chip. The runtime does, when the program stops.
        const selecting = rig.displays
            .flatMap(({ modules }) => modules.flatMap(({ wires }) => wires))
            .filter(wire => wire.selects)
        rig.on("edge", (net, level) => {
            if (!selecting.some(wire => wire.net === net)) return
            if (level < 0)
                this.fail(
                    "the program stopped. led-displays emulate shows its output",
                )
            this.hasDrivenPins = true
        })
    }

    /** Throws at the first fault. */
    runUntil(seconds: number): void {
        while (this.board.pico.micros < seconds * 1e6) {
            this.board.run(STEP_MICROS)
            this.look()
        }
    }

    private look(): void {
        const { pico, rig } = this.board
        const broken = rig.violations()
        if (broken.length)
            this.fail(`a datasheet rule was broken\n${broken.join("\n")}`)
        this.stillness.look(pico.micros)
        for (const [name, { changedAt }] of this.stillness.watches) {
            const limit = this.limits.get(name) ?? Infinity
            if (pico.micros - changedAt > limit)
                this.fail(
                    `${titleOf(rig.display(name))} has not changed for ${(limit / 1e6).toFixed(1)} s`,
                )
        }
        if (pico.mcu.core.cycles !== this.lastCycles)
            this.workedAt = pico.micros
        this.lastCycles = pico.mcu.core.cycles
        if (pico.micros - this.workedAt > STALL_MICROS)
            this.fail("the runtime has fallen asleep for good")
    }

    private fail(why: string): never {
        const seconds = (this.board.pico.micros / 1e6).toFixed(1)
        throw new UserError(`Failed after ${seconds} emulated seconds: ${why}`)
    }
}
