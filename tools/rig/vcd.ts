import type { TimeBase } from "./picture"

/** Undefined while nothing drives the signal. */
export type Level = 0 | 1 | undefined

export interface Edge {
    /** The index of the signal. */
    signal: number
    level: Level
    timeUs: number
}

export interface Waveform {
    scope: string
    timeBase: TimeBase
    signals: { name: string; initial: Level }[]
    edges: Edge[]
}

export const TIME_NOTES: Record<TimeBase, string> = {
    nominal:
        "Times are nominal: the order of the edges and the UART's bit rate are the firmware's, the time per pin write is made up.",
    emulated:
        "Times are emulated: counted in the cycles of an emulated RP2040.",
}

const LEAD_IN_US = 1000
// Long enough to show the idle wire on which the TM1652 acts.
const LEAD_OUT_US = 4000
// Viewers make a sample of every microsecond. No chip here tells longer pauses apart.
const LONGEST_PAUSE_US = 20_000

const identifier = (signal: number): string =>
    String.fromCharCode(65 + (signal % 26)).repeat(1 + Math.floor(signal / 26))
/** A role name may hold anything, and a name here is one word. */
const word = (name: string): string => name.replace(/\W/g, "_")
const change = (signal: number, level: Level): string =>
    `${level ?? "z"}${identifier(signal)}`

/** Writes a Value Change Dump (IEEE 1364) that starts just before the first edge. */
export function formatVcd(waveform: Waveform): string {
    const { scope, timeBase, signals } = waveform
    // A UART reports a whole frame as it begins.
    const edges = waveform.edges.toSorted((a, b) => a.timeUs - b.timeUs)
    const lines = [
        `$comment ${TIME_NOTES[timeBase]} Pauses are cut to ${LONGEST_PAUSE_US / 1000} ms. $end`,
        "$timescale 1 us $end",
        `$scope module ${word(scope)} $end`,
        ...signals.map(
            ({ name }, i) => `$var wire 1 ${identifier(i)} ${word(name)} $end`,
        ),
        "$upscope $end",
        "$enddefinitions $end",
        "#0",
        "$dumpvars",
        ...signals.map(({ initial }, i) => change(i, initial)),
        "$end",
    ]
    let elapsedUs = LEAD_IN_US
    let stamp = 0
    edges.forEach(({ signal, level, timeUs }, i) => {
        const pauseUs = i === 0 ? 0 : timeUs - edges[i - 1].timeUs
        elapsedUs += Math.min(pauseUs, LONGEST_PAUSE_US)
        // Edges under a microsecond apart keep their order.
        stamp = Math.max(Math.round(elapsedUs), stamp + 1)
        lines.push(`#${stamp}`, change(signal, level))
    })
    lines.push(`#${stamp + LEAD_OUT_US}`)
    return lines.join("\n") + "\n"
}
