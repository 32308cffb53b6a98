import {
    anyNumber,
    anyPicture,
    anySegments,
    anyText,
    changingEveryCell,
    changingOneCharacter,
    changingOnePictureCell,
    changingTenths,
    numberCells,
    type Series,
} from "./content"
import {
    characterWrites,
    frameWrites,
    pictureWrites,
    tm1652Micros,
} from "./floor"
import {
    ALPHABETS,
    anyLetters,
    costlyText,
    CYRILLIC,
    LONGEST_TEXT,
    SLOW_KIND_COUNT,
    slowStartingText,
    type Alphabet,
} from "./long-text"

/** All five parts with the TM1652 wired directly or inverted, or a chain of five HDSPs. */
export type Setup = "direct" | "inverted" | "chain"

export interface Workload {
    id: string
    title: string
    part: "ltm8522" | "tm1652" | "hdsp253x"
    /** A job of the programs, or "digits" for a write to that Jacdac register. */
    job: string
    /**
     * From the first edge on the part's pins to the last, from the request to the latch, or the
     * longest stretch of the call in which no other fiber runs.
     */
    span: "edges" | "latency" | "hogging"
    /** Default: "direct". */
    setup?: Setup
    /** Its longest update counts, and not the median. */
    isWorstCase?: boolean
    /** Left out for the steps of a scroll. */
    content?: Series
    /** The content is lit only in passing. */
    movesOn?: boolean
    /** For a row whose updates are long to emulate. */
    mostSamples?: number
    /** Left out where the baseline has no such job, since it folds no text. */
    floorMicros?(lit: number[], before: number[], writeMicros: number): number
}

type Floor = NonNullable<Workload["floorMicros"]>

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

const HOGGING = {
    part: "hdsp253x",
    span: "hogging",
} as const

const LONG_TEXT = {
    ...HOGGING,
    job: "hdspLongText",
    // The other fiber sleeps this long between its turns.
    floorMicros: () => 1000,
} as const

const FIRST_VIEW = {
    part: "hdsp253x",
    job: "hdspFirstView",
    span: "latency",
} as const

const EIGHT_CHARACTERS = changingEveryCell(random => anyText(random, 8))

function tm1652(kind: "Segments" | "Number", setup: Setup): Workload {
    const any = kind === "Number" ? anyNumber : anySegments
    return {
        id: `tm1652-${setup}-${kind.toLowerCase()}`,
        title: `TM1652 ${setup === "direct" ? "wired directly" : "idling high"}, show${kind}`,
        part: "tm1652",
        job: `tm${kind}`,
        span: "latency",
        setup,
        content: changingEveryCell(random => any(random, 4)),
        floorMicros: lit => tm1652Micros(lit.length),
    }
}

function firstView(alphabet: Alphabet): Workload {
    return {
        ...FIRST_VIEW,
        id: `first-view-${alphabet.id}`,
        title: `First view of ${LONGEST_TEXT} characters: ${alphabet.title}`,
        content: anyLetters(alphabet, LONGEST_TEXT, 8),
        mostSamples: 40,
    }
}

function firstSteps(alphabet: Alphabet, chips: "one" | "five"): Workload {
    const isChain = chips === "five"
    return {
        ...HOGGING,
        id: `alphabet-${alphabet.id}-${chips}`,
        title: `No other fiber: ${alphabet.title} text scrolls on ${chips}`,
        job: "hdspFirstSteps",
        setup: isChain ? "chain" : "direct",
        content: anyLetters(alphabet, LONGEST_TEXT, isChain ? 40 : 8),
        movesOn: true,
        mostSamples: 10,
    }
}

export const WORKLOADS: Workload[] = [
    {
        ...LTM8522,
        id: "frame",
        title: "36-bit frame, first edge to last",
        job: "ltmSegments",
        span: "edges",
    },
    {
        ...LTM8522,
        id: "ltm8522-number",
        title: "LTM-8522G, showNumber",
        job: "ltmNumber",
        content: changingEveryCell(random => anyNumber(random, 3)),
    },
    {
        ...LTM8522,
        id: "ltm8522-jacdac",
        title: "LTM-8522G, a Jacdac digits packet",
        job: "digits",
    },
    tm1652("Segments", "direct"),
    tm1652("Number", "direct"),
    tm1652("Segments", "inverted"),
    tm1652("Number", "inverted"),
    {
        ...HDSP,
        id: "hdsp-bus",
        title: "HDSP, eight characters, first edge to last",
        span: "edges",
        content: EIGHT_CHARACTERS,
    },
    {
        ...HDSP,
        id: "hdsp-text",
        title: "HDSP, eight ASCII characters",
        content: EIGHT_CHARACTERS,
    },
    {
        ...HDSP,
        id: "hdsp-tenths-text",
        title: "HDSP, 18.1°C to 18.2°C, showText",
        content: changingTenths("text"),
    },
    {
        ...HDSP,
        id: "hdsp-tenths-number",
        title: "HDSP, 18.1°C to 18.2°C, showNumber",
        job: "hdspNumber",
        content: changingTenths("number"),
    },
    {
        ...PICTURE,
        id: "hdsp-picture-new",
        title: "HDSP, a new picture",
        content: anyPicture,
    },
    {
        ...PICTURE,
        id: "hdsp-picture-cell",
        title: "HDSP, one cell of a picture",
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
        setup: "chain",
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
        setup: "chain",
    },
    {
        ...LONG_TEXT,
        id: "hogging-cyrillic",
        title: "No other fiber: HDSP, 256 Cyrillic letters",
        content: anyLetters(CYRILLIC, 256, 8),
    },
    {
        ...LONG_TEXT,
        id: "hogging-hdsp",
        title: "No other fiber: HDSP, the costliest texts",
        content: costlyText(digits => [...Buffer.from(digits)], 256, 8),
    },
    {
        ...LONG_TEXT,
        id: "hogging-ltm8522",
        title: "No other fiber: LTM-8522G, the costliest texts",
        part: "ltm8522",
        job: "ltmLongText",
        content: costlyText(digits => numberCells(Number(digits), 3), 256, 3),
    },
    ...ALPHABETS.map(firstView),
    {
        ...FIRST_VIEW,
        id: "first-view-costliest",
        title: `First view of ${LONGEST_TEXT} characters: the costliest`,
        isWorstCase: true,
        content: slowStartingText,
        mostSamples: SLOW_KIND_COUNT,
    },
    ...ALPHABETS.map(alphabet => firstSteps(alphabet, "one")),
    ...ALPHABETS.map(alphabet => firstSteps(alphabet, "five")),
]
