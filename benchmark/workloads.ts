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

export interface Target {
    ms: number
    of: "medianMs" | "maxMs"
}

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
    target: Target
    /** Left out for the steps of a scroll. */
    content?: Series
    /** The content is lit only in passing. */
    movesOn?: boolean
    /** For a row whose updates are long to emulate. */
    mostSamples?: number
    /** Left out where the baseline has no such job, since it folds no text. */
    floorMicros?(lit: number[], before: number[], writeMicros: number): number
}

export const LONGEST_WAIT_MS = 25

function median(ms: number): Target {
    return { ms, of: "medianMs" }
}

/** At most a tenth slower than the last release. */
function near(releasedMs: number): Target {
    return median(Number((1.1 * releasedMs).toFixed(2)))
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
    target: { ms: LONGEST_WAIT_MS, of: "maxMs" },
} as const

const LONG_TEXT = {
    ...HOGGING,
    job: "hdspLongText",
    // The other fiber sleeps this long between its turns.
    floorMicros: () => 1000,
} as const

/** Layout never pauses, so text that is mostly marks holds up other fibers for its whole budget. */
const ANY_TEXT: Target = { ms: 300, of: "maxMs" }

const FIRST_VIEW = {
    part: "hdsp253x",
    job: "hdspFirstView",
    span: "latency",
} as const

const EIGHT_CHARACTERS = changingEveryCell(random => anyText(random, 8))

function tm1652(
    kind: "Segments" | "Number",
    setup: Setup,
    releasedMs: number,
): Workload {
    const any = kind === "Number" ? anyNumber : anySegments
    return {
        id: `tm1652-${setup}-${kind.toLowerCase()}`,
        title: `TM1652 ${setup === "direct" ? "wired directly" : "idling high"}, show${kind}`,
        part: "tm1652",
        job: `tm${kind}`,
        span: "latency",
        setup,
        target: near(releasedMs),
        content: changingEveryCell(random => any(random, 4)),
        floorMicros: lit => tm1652Micros(lit.length),
    }
}

function firstView(alphabet: Alphabet): Workload {
    return {
        ...FIRST_VIEW,
        id: `first-view-${alphabet.id}`,
        title: `First view of ${LONGEST_TEXT} characters: ${alphabet.title}`,
        target: { ms: 40, of: "medianMs" },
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
        target: near(1.85),
    },
    {
        ...LTM8522,
        id: "ltm8522-number",
        title: "LTM-8522G, showNumber",
        job: "ltmNumber",
        target: median(4.5),
        content: changingEveryCell(random => anyNumber(random, 3)),
    },
    {
        ...LTM8522,
        id: "ltm8522-jacdac",
        title: "LTM-8522G, a Jacdac digits packet",
        job: "digits",
        target: near(3.8),
    },
    tm1652("Segments", "direct", 12.46),
    tm1652("Number", "direct", 13.72),
    tm1652("Segments", "inverted", 9.09),
    tm1652("Number", "inverted", 10.35),
    {
        ...HDSP,
        id: "hdsp-bus",
        title: "HDSP, eight characters, first edge to last",
        span: "edges",
        target: near(2.52),
        content: EIGHT_CHARACTERS,
    },
    {
        ...HDSP,
        id: "hdsp-text",
        title: "HDSP, eight ASCII characters",
        target: median(5.9),
        content: EIGHT_CHARACTERS,
    },
    {
        ...HDSP,
        id: "hdsp-tenths-text",
        title: "HDSP, 18.1°C to 18.2°C, showText",
        target: near(4.81),
        content: changingTenths("text"),
    },
    {
        ...HDSP,
        id: "hdsp-tenths-number",
        title: "HDSP, 18.1°C to 18.2°C, showNumber",
        job: "hdspNumber",
        target: near(5.85),
        content: changingTenths("number"),
    },
    {
        ...PICTURE,
        id: "hdsp-picture-new",
        title: "HDSP, a new picture",
        target: near(45.1),
        content: anyPicture,
    },
    {
        ...PICTURE,
        id: "hdsp-picture-cell",
        title: "HDSP, one cell of a picture",
        target: near(10.64),
        content: changingOnePictureCell,
    },
    {
        ...HDSP,
        id: "scale-character-one",
        title: "One HDSP, one character",
        target: near(3.99),
        content: changingOneCharacter(8),
    },
    {
        ...HDSP,
        id: "scale-character-five",
        title: "Five HDSPs, one character",
        setup: "chain",
        target: near(4.23),
        content: changingOneCharacter(40),
    },
    {
        ...HDSP,
        id: "scale-scroll-one",
        title: "One HDSP, a scroll step",
        job: "hdspScroll",
        target: near(5.49),
    },
    {
        ...HDSP,
        id: "scale-scroll-five",
        title: "Five HDSPs, a scroll step",
        job: "hdspScroll",
        setup: "chain",
        target: near(20.68),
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
        target: ANY_TEXT,
        content: costlyText(digits => [...Buffer.from(digits)], 256, 8),
    },
    {
        ...LONG_TEXT,
        id: "hogging-ltm8522",
        title: "No other fiber: LTM-8522G, the costliest texts",
        part: "ltm8522",
        job: "ltmLongText",
        target: ANY_TEXT,
        content: costlyText(digits => numberCells(Number(digits), 3), 256, 3),
    },
    ...ALPHABETS.map(firstView),
    {
        ...FIRST_VIEW,
        id: "first-view-costliest",
        title: `First view of ${LONGEST_TEXT} characters: the costliest`,
        target: ANY_TEXT,
        content: slowStartingText,
        mostSamples: SLOW_KIND_COUNT,
    },
    ...ALPHABETS.map(alphabet => firstSteps(alphabet, "one")),
    ...ALPHABETS.map(alphabet => firstSteps(alphabet, "five")),
]
