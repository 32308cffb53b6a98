/** A wire at 19200 baud, 8 data bits, odd parity and 1 stop bit. */
export interface Uart {
    /**
     * Sends the bytes back to back and guarantees more than 3 ms of idle wire before the next
     * frame. Throws if the link has failed; the display then tries again later.
     */
    sendFrame(bytes: Buffer): Promise<void>

    /**
     * Called once, before the first frame; an error fails the start. A link that can tell when
     * it comes or goes calls `onChange` then, and is sent the display's whole state.
     */
    open?(onChange: () => Promise<void>): Promise<void>
}

export const BAUD = 19200
/** The chip needs 3 ms by its own oscillator. Every link leaves at least 3.3, which is 4 for a sleep. */
export const FRAME_GAP_MS = 4

/** How long `count` bytes of 11 bits take on the wire, rounded up. */
export function wireTimeMs(count: number): number {
    return Math.ceil((count * 11 * 1000) / BAUD)
}
