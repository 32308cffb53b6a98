// What users of `connect` see of it. It imports nothing, so their compiler needs none of ours.

/** With neither option, `connect` reaches the running bench. */
export interface ConnectOptions {
    /** Finds the board on a USB serial port. */
    serial?: boolean
    /** The board's serial port, such as `/dev/ttyACM0` or `COM3`. It implies `serial`. */
    port?: string
}

/** A connection to a board, or to the running bench. */
export interface Board {
    /** The display with this role name, or the only one of this part. */
    display(name: string): Promise<BoardDisplay>
    /** Finishes the calls made so far, and lets the process end. The displays keep what they show. */
    close(): Promise<void>
}

/**
 * A call resolves once the board has taken it, or a later one that replaces it. It rejects if the
 * board stays away. The latest content, brightness and blinking are sent again after a reset.
 */
export interface BoardDisplay {
    /** Its role name. */
    readonly name: string
    /** Shows it at the right, rounded to fit. What cannot be shown truly is dashes. */
    showNumber(value: number | string): Promise<void>
    /** Shows up to 236 bytes of UTF-8, and scrolls what does not fit. */
    showText(text: string): Promise<void>
    clear(): Promise<void>
    /** From 0, which is dark, to 1. */
    setBrightness(level: number): Promise<void>
    setBlink(on: boolean): Promise<void>
    /** Covers the content with a notice, after those that are waiting. `""` dismisses the one that is showing. */
    notify(text: string): Promise<void>
    /** Runs an HDSP-253x's self test, and tells whether it passed: `undefined` without read cycles. */
    selfTest(): Promise<boolean | undefined>
}
