import type { Workload } from "./workloads"

export interface Target {
    ms: number
    of: "medianMs" | "maxMs"
}

const CEILINGS_MS: Record<string, number> = {
    "ltm8522-number": 4.5,
    "hdsp-text": 5.9,
}

/** What the other rows took in the last release. None may get over a tenth slower. */
const RELEASED_MS: Record<string, number> = {
    frame: 1.85,
    "ltm8522-jacdac": 3.8,
    "tm1652-direct-segments": 12.46,
    "tm1652-direct-number": 13.72,
    "tm1652-inverted-segments": 9.09,
    "tm1652-inverted-number": 10.35,
    "hdsp-bus": 2.52,
    "hdsp-tenths-text": 4.81,
    "hdsp-tenths-number": 5.85,
    "hdsp-picture-new": 45.1,
    "hdsp-picture-cell": 10.64,
    "scale-character-one": 3.99,
    "scale-character-five": 4.23,
    "scale-scroll-one": 5.49,
    "scale-scroll-five": 20.68,
    "hogging-cyrillic": 19.59,
    "hogging-hdsp": 216.91,
    "hogging-ltm8522": 218.12,
    "first-view-latin": 9.46,
    "first-view-accented": 43.19,
    "first-view-decomposed": 48.87,
    "first-view-cyrillic": 44.44,
    "first-view-greek": 40.72,
    "first-view-costliest": 288.77,
    "alphabet-latin-one": 13.13,
    "alphabet-accented-one": 19.52,
    "alphabet-decomposed-one": 20.55,
    "alphabet-cyrillic-one": 18.99,
    "alphabet-greek-one": 15.73,
    "alphabet-latin-five": 18.62,
    "alphabet-accented-five": 43.94,
    "alphabet-decomposed-five": 72.39,
    "alphabet-cyrillic-five": 50.89,
    "alphabet-greek-five": 54.43,
}

/** An update that works for longer than this holds the runtime's turns, and may take a tenth more for them. */
const LONGEST_WORK_MS = 20

export function targetOf({ id, span, isWorstCase }: Workload): Target {
    const of = span === "hogging" || isWorstCase ? "maxMs" : "medianMs"
    const releasedMs = RELEASED_MS[id]
    const holdsTurns = of === "medianMs" && releasedMs > LONGEST_WORK_MS
    const ms = CEILINGS_MS[id] ?? releasedMs * (holdsTurns ? 1.2 : 1.1)
    return { ms: Number(ms.toFixed(2)), of }
}
