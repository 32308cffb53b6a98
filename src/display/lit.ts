// The seam between the core and a chip: what a part composes, and the driver that is handed it.

/** What a part's LEDs are to show. */
export interface Lit {
    /** A byte for each cell from the left: its segments, or the number of its glyph. */
    readonly cells: Buffer
    isColonLit: boolean
    brightness: number
    /** The chip is to blink it all by itself. Only for a driver that `canBlink`. */
    blinks: boolean
    /** It is not the content, so whatever the chip does to that by itself must pause. */
    isCovered: boolean
}

export interface Driver {
    /** Whether the chip can blink a whole display by itself. */
    readonly canBlink?: boolean
    /**
     * Sends what differs from the last time, or with `everything` sets the chip up again. It runs
     * in the sender's fiber, and throws if the link has failed. `lit` may change while it pauses.
     */
    send(lit: Lit, everything: boolean): Promise<void>
}

/** The steps from the content to what is lit, in their order. */
export enum Stage {
    Blink,
    Notice,
    Indicators,
    LineTurned,
    PartTurned,
}

export interface Step {
    /** What is lit after this step. It changes nothing of `lit`. */
    over(lit: Lit): Lit
}

/** A copy for a step to change. */
export function copyOf(lit: Lit): Lit {
    return { ...lit, cells: Buffer.from(lit.cells) }
}
