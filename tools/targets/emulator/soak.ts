import { UserError } from "../../command"
import { PARTS, TITLES, type Part } from "../../rig/picture"
import type { EmulatedBoard } from "./board"

const LOOK_MICROS = 50_000
/** Longer than the runtime's boot, and shorter than its 5 s pause after a panic. */
const STALL_SECONDS = 3

/** Watches a board that should keep changing every display. */
export class Soak {
    readonly watches = PARTS.map(part => ({
        part,
        shown: "",
        changedAt: 0,
        changes: 0,
    }))
    longestStillMicros = 0

    constructor(private readonly board: EmulatedBoard) {
        for (const watch of this.watches) watch.shown = this.shownOn(watch.part)
        board.pico.on("reset", () => this.fail("the board reset itself"))
    }

    /** Throws at the first hang, reset or broken rule. */
    runUntil(seconds: number): void {
        while (this.board.pico.micros < seconds * 1e6) {
            this.board.run(LOOK_MICROS)
            this.look()
        }
    }

    private look(): void {
        const { pico, rig } = this.board
        const broken = rig.violations()
        if (broken.length)
            this.fail(`a datasheet rule was broken\n${broken.join("\n")}`)
        for (const watch of this.watches) {
            const stillMicros = pico.micros - watch.changedAt
            if (stillMicros > STALL_SECONDS * 1e6)
                this.fail(
                    `the ${TITLES[watch.part]} has not changed for ${STALL_SECONDS} s`,
                )
            if (watch.changes)
                this.longestStillMicros = Math.max(
                    this.longestStillMicros,
                    stillMicros,
                )
            const shown = this.shownOn(watch.part)
            if (shown === watch.shown) continue
            watch.shown = shown
            watch.changedAt = pico.micros
            watch.changes++
        }
    }

    private shownOn(part: Part): string {
        return this.board.rig.picture(part).lit.join()
    }

    private fail(why: string): never {
        const seconds = (this.board.pico.micros / 1e6).toFixed(1)
        throw new UserError(`Failed after ${seconds} emulated seconds: ${why}`)
    }
}
