export interface Spread {
    medianMs: number
    p99Ms: number
    maxMs: number
}

/** By nearest rank, so the result is always one of the values. */
export function percentile(values: number[], percent: number): number {
    const sorted = values.toSorted((a, b) => a - b)
    return sorted[Math.ceil((percent * sorted.length) / 100) - 1]
}

export function toMs(micros: number): number {
    return Math.round(micros) / 1000
}

export function spreadOf(micros: number[]): Spread {
    return {
        medianMs: toMs(percentile(micros, 50)),
        p99Ms: toMs(percentile(micros, 99)),
        maxMs: toMs(percentile(micros, 100)),
    }
}
