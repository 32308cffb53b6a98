// What the views draw. Plain data: it travels to the bench page and to `show` as JSON.

export const PARTS = [
    "tsm5052",
    "ltm8522",
    "m5481",
    "tm1652",
    "hdsp253x",
] as const
export type Part = (typeof PARTS)[number]

export const TITLES: Record<Part, string> = {
    tsm5052: "TSM5052",
    ltm8522: "LTM-8522G",
    m5481: "M5481",
    tm1652: "TM1652",
    hdsp253x: "HDSP-253x",
}

export function isPart(name: unknown): name is Part {
    return PARTS.includes(name as Part)
}

export interface Segments {
    kind: "segments"
    /** A byte per digit: bits 0 to 6 are segments A to G, bit 7 is the point. */
    lit: number[]
    hasPoints: boolean
    brightness: number
}

export interface Matrix {
    kind: "matrix"
    /** The character codes. */
    lit: number[]
    /** The codes as Unicode, with U+FFFD for a user character. */
    text: string
    /** Seven rows per character, from the top. Bit 4 is the leftmost dot. */
    dots: number[][]
    /** Per character: does the chip flash or blink it? */
    flashing: boolean[]
    brightness: number
}

/** All that a character screen's registers tell: the text, not its dots. */
export interface Message {
    kind: "message"
    message: string
    brightness: number
}

export type Picture = Segments | Matrix | Message

/** Nominal times are made up from the order of the writes; emulated ones are counted in cycles. */
export type TimeBase = "nominal" | "emulated"

export interface Snapshot {
    /** Chip models fed on this time base, or a board's registers. */
    source: TimeBase | "registers"
    pictures: Partial<Record<Part, Picture>>
    /** The datasheet rules broken so far. */
    violations: string[]
}

export const CAPTIONS: Record<Snapshot["source"], string> = {
    nominal: "Drawn from the chip models on the simulator's pins.",
    emulated: "Drawn from the chip models on the emulated board's pins.",
    registers: "Drawn from the board's Jacdac registers, not from its pins.",
}

export const NO_BOARD =
    "No board with display services answers. Plug one in by USB, close other programs that use " +
    "its serial port, and give it the firmware with: npm run flash -- BOARD"
