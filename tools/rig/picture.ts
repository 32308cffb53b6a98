// What the views draw. Plain data: it travels to the bench page and to `show` as JSON.
import type { Services } from "../bus/writes"
import type { Peripheral } from "./peripheral"

interface Readable {
    /**
     * What the lit cells read as: a character for each, a space for a dark one, and `?` for one that
     * is no character. A lit point or colon adds `.` or `:`.
     */
    text: string
    /** From 0 to 1. */
    brightness: number
}

export interface Segments extends Readable {
    kind: "segments"
    /** A byte per digit, as a reader sees them: bits 0 to 6 are segments A to G, bit 7 the point after it. */
    lit: number[]
    /** Per digit: where its point is. A module that is turned over has them at the top. */
    points: ("none" | "low" | "high")[]
    /** Each stands after so many digits, and has an upper and a lower dot. */
    colons: { after: number; lit: [boolean, boolean] }[]
    /** The outputs that are neither a digit's nor a colon's. */
    outputs: { number: number; on: boolean }[]
    /** The module is turned over. All the above is as it looks to someone who has turned it. */
    turned?: true
}

export interface Matrix extends Readable {
    kind: "matrix"
    /** The character codes. */
    lit: number[]
    /** Seven rows per character, from the top. Bit 4 is the leftmost dot. */
    dots: number[][]
    /** Per character: does the chip flash or blink it? `dots` and `text` have it lit. */
    flashing: boolean[]
}

/** All that a character screen's registers tell: the text, not its dots. */
export interface Message extends Readable {
    kind: "message"
    message: string
    width: number
}

export type Picture = Segments | Matrix | Message

/** A picture whose text is still to be read. */
export type Unread<P extends Picture = Picture> = P extends unknown
    ? Omit<P, "text">
    : never

export type Colour = "red" | "orange" | "yellow" | "green" | "blue"

export interface DisplayView {
    name: string
    /** Such as `meter (LTM-8522G)`. */
    title: string
    /** The name of its descriptor, or `joined`. A board does not say what its parts are. */
    part?: string
    colour: Colour
    /** Of a joined line: the names of its displays, from the left. */
    members?: string[]
    /** It is drawn from what a driver of the program's own was given. */
    lacksModel?: true
    /** Any brightness above 0 is full. */
    lacksDimmer?: true
    services: Services
    picture: Picture
}

/** Nominal times are made up from the order of the writes; emulated ones are counted in cycles. */
export type TimeBase = "nominal" | "emulated"

export interface ConsoleLine {
    /** Counts up, so that a view can tell which lines are new. */
    id: number
    level: "debug" | "log" | "info" | "warning" | "error"
    text: string
}

/** An exception or a panic that stopped the program. The runtime starts it again after 5 s. */
export interface Crash {
    /** The runtime's report, with the stack. */
    lines: string[]
    /** How often in a row it has been the same. */
    count: number
}

export interface Snapshot {
    /** Chip models fed on this time base, or a board's registers. */
    source: TimeBase | "registers"
    /** A board's serial port, once it is known. */
    port?: string
    /** The board has not told of all its displays yet. */
    isAsking?: boolean
    displays: DisplayView[]
    /** What the bench stands in for. */
    peripherals?: Peripheral[]
    /** The datasheet rules broken so far. */
    violations: string[]
    /** The program's latest output. */
    console: ConsoleLine[]
    /** The latest since the program was loaded. */
    crash?: Crash
    /** Why the displays are missing or out of date, in one or more lines. */
    problem?: string
}

export const CAPTIONS: Record<Snapshot["source"], string> = {
    nominal: "Drawn from the chip models on the program's pins.",
    emulated: "Drawn from the chip models on the emulated board's pins.",
    registers: "Drawn from the board's Jacdac registers, not from its pins.",
}

export const NO_DIMMER =
    "This part has no dimmer, so any brightness above 0 is full."

/** What a reader has to know about a display's picture, in sentences. */
export function remarksOn({ picture, lacksModel }: DisplayView): string[] {
    const isTurned = picture.kind === "segments" && picture.turned
    return [
        ...(isTurned ? ["Turned upside down."] : []),
        ...(lacksModel
            ? ["No chip model: drawn from what send was given."]
            : []),
    ]
}
