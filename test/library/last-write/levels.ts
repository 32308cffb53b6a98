// The reference for brightness. A fade is either quick, or so slow that it hardly moves.

export const QUICK_FADE_MS = 100
/** More than a fade of an hour moves in one seed's run. */
const SLOW_FADE_DRIFT = 0.01

/** The lowest and highest brightness that a part can have. */
export class Level {
    low = 1
    high = 1
    private goal?: number

    fadeTo(level: number, ms = 0) {
        if (!ms) this.low = this.high = level
        const isQuick = ms === QUICK_FADE_MS
        const reach = isQuick ? 1 : SLOW_FADE_DRIFT
        this.low = Math.min(this.low, Math.max(level, this.low - reach))
        this.high = Math.max(this.high, Math.min(level, this.high + reach))
        this.goal = isQuick ? level : undefined
    }

    finishQuickFade() {
        if (this.goal !== undefined) this.fadeTo(this.goal)
    }
}

export type Levels = Record<string, Level>
