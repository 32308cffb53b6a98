// What users of `startBench` see of it. It imports nothing, so their compiler needs none of ours.

export interface TestBenchOptions {
    /** Values for `readSetting`, over those of the `.env` files. `undefined` takes one of those away. */
    settings?: Record<string, unknown>
    /** Lets time pass by itself, and the program reach a server. A run can then not be repeated exactly. */
    realTime?: boolean
}

/** A display has the first three, and anything else only `value`. */
export interface Reading {
    /** What the lit cells read as: a character for each, and `.` or `:` where one is lit. */
    text: string
    /** A byte of segments for each digit, or the HDSP's character codes. */
    lit: number[]
    /** From 0 to 1. */
    brightness: number
    /** 0 or 1 for what is off or on, a knob's position, a sensor's reading, a servo's angle or a buzzer's hertz. */
    value: number
}

/** A program on chip models and stand-ins. A call during which the program throws rejects with the file and line. */
export interface TestBench {
    /** The datasheet rules broken so far, and the pins that a board would refuse. */
    readonly violations: string[]
    /** The program's output so far and the bench's warnings, line by line. */
    readonly log: string[]
    /** Works an input, as the `input` command does, and gives the program 100 ms to act on it. */
    input(name: string, value?: number | boolean | string): Promise<void>
    /** Lets so many of the program's milliseconds pass. */
    advance(ms: number): Promise<void>
    /** What a display, an input or an output is at now. It takes no time. */
    read(name: string): Promise<Reading>
    /** Advances, and lists each text of a display in turn, or each value of anything else. */
    watch<Shown extends string | number = string>(
        name: string,
        ms: number,
    ): Promise<Shown[]>
    /** Cuts a display's power and restores it, while the program runs on. It takes no time. */
    powerCycle(name: string): Promise<void>
    /** Resets the board, which keeps its settings. Resolves once the program has started again. */
    reboot(): Promise<void>
    stop(): Promise<void>
}
