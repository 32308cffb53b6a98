import type { Random } from "../tools/targets/emulator/random"
import { anyNumber, anySegments, anyText, type Content } from "./content"
import { characterWrites, frameWrites, tm1652Micros } from "./floor"

/** A limit in milliseconds, or how many times faster than the baseline. */
export type Target = { ms: number } | { speedUp: number }

export interface Workload {
    id: string
    title: string
    part: "ltm8522" | "tm1652" | "hdsp253x"
    /** A job of the programs, or "digits" for a write to that Jacdac register. */
    job: string
    /** From the first edge on the part's lines to the last, or from the request to the latch. */
    span: "edges" | "latency"
    inverted?: boolean
    target?: Target
    content(random: Random): Content
    floorMicros(lit: number[], writeMicros: number): number
}

const LTM8522 = {
    part: "ltm8522",
    content: (random: Random) => anySegments(random, 3),
    floorMicros: (lit: number[], write: number) => frameWrites(lit) * write,
} as const

const HDSP = {
    part: "hdsp253x",
    job: "hdspText",
    content: (random: Random) => anyText(random, 8),
    floorMicros: (lit: number[], write: number) => characterWrites(lit) * write,
} as const

function tm1652(kind: "Segments" | "Number", inverted: boolean): Workload {
    return {
        id: `tm1652-${inverted ? "inverted" : "direct"}-${kind.toLowerCase()}`,
        title: `TM1652 ${inverted ? "idling high" : "wired directly"}, show${kind} to latched`,
        part: "tm1652",
        job: `tm${kind}`,
        span: "latency",
        inverted,
        target: { ms: inverted ? 8 : 11 },
        content: random =>
            (kind === "Number" ? anyNumber : anySegments)(random, 4),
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
        ...HDSP,
        id: "hdsp-bus",
        title: "HDSP, eight characters, first edge to last",
        span: "edges",
        target: { speedUp: 5 },
    },
    {
        ...HDSP,
        id: "hdsp-text",
        title: "HDSP, eight characters, showText to written",
        span: "latency",
    },
    tm1652("Segments", false),
    tm1652("Number", false),
    tm1652("Segments", true),
    tm1652("Number", true),
    {
        ...LTM8522,
        id: "ltm8522-jacdac",
        title: "Jacdac digits packet to LTM-8522G latched",
        job: "digits",
        span: "latency",
        target: { ms: 5 },
    },
    {
        ...LTM8522,
        id: "ltm8522-number",
        title: "showNumber to LTM-8522G latched",
        job: "ltmNumber",
        span: "latency",
        target: { ms: 7 },
        content: random => anyNumber(random, 3),
    },
]
