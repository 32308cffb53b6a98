import type { Rig } from "./rig"

const LOOK_MICROS = 50_000

export interface Watch {
    shown: string
    changes: number
    changedAt: number
    /** Between two changes. */
    longestStillMicros: number
}

/** Notes how often each display changes, and how long it stands still. */
export class Stillness {
    readonly watches = new Map<string, Watch>()
    lookedAt = -Infinity

    constructor(private readonly rig: Rig) {}

    look(micros: number): void {
        if (micros - this.lookedAt < LOOK_MICROS) return
        this.lookedAt = micros
        for (const { name, picture } of this.rig.views()) {
            const shown = JSON.stringify(picture)
            const watch = this.watches.get(name) ?? {
                shown,
                changes: 0,
                changedAt: micros,
                longestStillMicros: 0,
            }
            this.watches.set(name, watch)
            if (shown === watch.shown) continue
            if (watch.changes++)
                watch.longestStillMicros = Math.max(
                    watch.longestStillMicros,
                    micros - watch.changedAt,
                )
            watch.shown = shown
            watch.changedAt = micros
        }
    }
}
