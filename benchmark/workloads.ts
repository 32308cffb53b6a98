import {
    anyNumber,
    anyPicture,
    anySegments,
    anyText,
    changingEveryCell,
    changingOneCharacter,
    changingOnePictureCell,
    changingTenths,
    costlyText,
    cyrillicText,
    numberCells,
    type Series,
} from "./content"
import {
    characterWrites,
    frameWrites,
    pictureWrites,
    tm1652Micros,
} from "./floor"

/** A limit in milliseconds, how many times faster than the baseline, or a multiple of another row. */
export type Target =
    { ms: number } | { speedUp: number } | { times: number; row: string }

/** All five parts with the TM1652 wired directly or inverted, or a line of five HDSPs. */
export type Setup = "direct" | "inverted" | "line"

export interface Workload {
    id: string
    title: string
    part: "ltm8522" | "tm1652" | "hdsp253x"
    /** A job of the programs, or "digits" for a write to that Jacdac register. */
    job: string
    /**
     * From the first edge on the part's lines to the last, from the request to the latch, or the
     * longest stretch of the call in which no other fiber runs.
     */
    span: "edges" | "latency" | "hogging"
    /** Default: "direct". */
    setup?: Setup
    target?: Target
    /** Left out for the steps of a scroll. */
    content?: Series
    floorMicros(lit: number[], before: number[], writeMicros: number): number
}

type Floor = Workload["floorMicros"]

function counting(writes: (lit: number[], before: number[]) => number): Floor {
    return (lit, before, writeMicros) => writes(lit, before) * writeMicros
}

const LTM8522 = {
    part: "ltm8522",
    span: "latency",
    content: changingEveryCell(random => anySegments(random, 3)),
    floorMicros: counting(frameWrites),
} as const

const HDSP = {
    part: "hdsp253x",
    job: "hdspText",
    span: "latency",
    floorMicros: counting(characterWrites),
} as const

const PICTURE = {
    ...HDSP,
    job: "hdspDots",
    floorMicros: counting(pictureWrites),
} as const

const LONG_TEXT = {
    part: "hdsp253x",
    job: "hdspLongText",
    span: "hogging",
    target: { ms: 25 },
    // The other fiber sleeps this long between its turns.
    floorMicros: () => 1000,
} as const

const EIGHT_CHARACTERS = changingEveryCell(random => anyText(random, 8))

function tm1652(
    kind: "Segments" | "Number",
    setup: Setup,
    ms: number,
): Workload {
    const any = kind === "Number" ? anyNumber : anySegments
    return {
        id: `tm1652-${setup}-${kind.toLowerCase()}`,
        title: `TM1652 ${setup === "direct" ? "wired directly" : "idling high"}, show${kind}`,
        part: "tm1652",
        job: `tm${kind}`,
        span: "latency",
        setup,
        target: { ms },
        content: changingEveryCell(random => any(random, 4)),
        floorMicros: lit => tm1652Micros(lit.length),
    }
}

export const WORKLOADS: Workload[] = [
    {
        ...LTM8522,
        id: "frame",
        title: "36-bit frame, first edge to last",
        job: "ltmSegments",
        span: "edges",
        target: { speedUp: 7 },
    },
    {
        ...LTM8522,
        id: "ltm8522-number",
        title: "LTM-8522G, showNumber",
        job: "ltmNumber",
        target: { ms: 3.8 },
        content: changingEveryCell(random => anyNumber(random, 3)),
    },
    {
        ...LTM8522,
        id: "ltm8522-jacdac",
        title: "LTM-8522G, a Jacdac digits packet",
        job: "digits",
        target: { ms: 5 },
    },
    tm1652("Segments", "direct", 11),
    tm1652("Number", "direct", 11.5),
    tm1652("Segments", "inverted", 8),
    tm1652("Number", "inverted", 8),
    {
        ...HDSP,
        id: "hdsp-bus",
        title: "HDSP, eight characters, first edge to last",
        span: "edges",
        target: { speedUp: 5 },
        content: EIGHT_CHARACTERS,
    },
    {
        ...HDSP,
        id: "hdsp-text",
        title: "HDSP, eight ASCII characters",
        target: { ms: 5 },
        content: EIGHT_CHARACTERS,
    },
    {
        ...HDSP,
        id: "hdsp-tenths-text",
        title: "HDSP, 18.1°C to 18.2°C, showText",
        target: { ms: 5.5 },
        content: changingTenths("text"),
    },
    {
        ...HDSP,
        id: "hdsp-tenths-number",
        title: "HDSP, 18.1°C to 18.2°C, showNumber",
        job: "hdspNumber",
        target: { ms: 5.5 },
        content: changingTenths("number"),
    },
    {
        ...PICTURE,
        id: "hdsp-picture-new",
        title: "HDSP, a new picture",
        target: { ms: 40 },
        content: anyPicture,
    },
    {
        ...PICTURE,
        id: "hdsp-picture-cell",
        title: "HDSP, one cell of a picture",
        target: { ms: 10 },
        content: changingOnePictureCell,
    },
    {
        ...HDSP,
        id: "scale-character-one",
        title: "One HDSP, one character",
        content: changingOneCharacter(8),
    },
    {
        ...HDSP,
        id: "scale-character-five",
        title: "Five HDSPs, one character",
        setup: "line",
        target: { times: 2, row: "scale-character-one" },
        content: changingOneCharacter(40),
    },
    {
        ...HDSP,
        id: "scale-scroll-one",
        title: "One HDSP, a scroll step",
        job: "hdspScroll",
    },
    {
        ...HDSP,
        id: "scale-scroll-five",
        title: "Five HDSPs, a scroll step",
        job: "hdspScroll",
        setup: "line",
        target: { times: 5, row: "scale-scroll-one" },
    },
    {
        ...LONG_TEXT,
        id: "hogging-cyrillic",
        title: "No other fiber: HDSP, 256 Cyrillic letters",
        content: cyrillicText,
    },
    {
        ...LONG_TEXT,
        id: "hogging-hdsp",
        title: "No other fiber: HDSP, the costliest texts",
        content: costlyText(digits => [...Buffer.from(digits)], 8),
    },
    {
        ...LONG_TEXT,
        id: "hogging-ltm8522",
        title: "No other fiber: LTM-8522G, the costliest texts",
        part: "ltm8522",
        job: "ltmLongText",
        content: costlyText(digits => numberCells(Number(digits), 3), 3),
    },
]
