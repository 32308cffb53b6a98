import type { Fairness, Timing } from "./benchmark"
import type { Idle, Share } from "./firmware"
import { madeUpHourLine, type MadeUpHour } from "./made-up-hour"
import { ownMicros, type ProfileLine } from "./profile"
import { responsivenessLines, type Responsiveness } from "./responsiveness"
import type { Size } from "./sizes"

const PROFILE_LINES = 16

export interface Report {
    timeBase: "emulated"
    samples: number
    cheapestWriteUs?: number
    timings: Timing[]
    otherFibers?: Fairness
    share?: Share
    idleWait?: Idle
    responsiveness?: Responsiveness[]
    sizes: Size[]
    madeUpHour?: MadeUpHour
}

/** The first column to the left, the others to the right. */
function table(rows: string[][]): string {
    const widths = rows[0].map((_, column) =>
        Math.max(...rows.map(row => row[column].length)),
    )
    const pad = (cell: string, column: number): string =>
        column ? cell.padStart(widths[column]) : cell.padEnd(widths[column])
    return rows.map(row => row.map(pad).join("  ").trimEnd()).join("\n")
}

function verdict(met: boolean): string {
    return met ? "met" : "MISSED"
}

function timingTable({ timings, cheapestWriteUs }: Report): string {
    const rows = timings.map(({ title, ours, baseline, target, ...timing }) => [
        title,
        `${timing.samples}`,
        ...[
            ours.medianMs,
            ours.p99Ms,
            ours.maxMs,
            baseline?.medianMs,
            baseline?.p99Ms,
            timing.floorMs,
        ].map(ms => ms?.toFixed(2) ?? ""),
        timing.speedUp ? `${timing.speedUp.toFixed(1)}×` : "",
        `${target.of === "maxMs" ? "max " : ""}${target.ms.toFixed(2)}`,
        verdict(timing.met),
    ])
    const header = [
        "Emulated ms",
        "updates",
        "ours",
        "p99",
        "max",
        "baseline",
        "p99",
        "floor",
        "faster",
        "target",
        "",
    ]
    const write = cheapestWriteUs
        ? ` The cheapest pin write takes ${cheapestWriteUs} µs.`
        : ""
    return `${table([header, ...rows])}\nMedians of updates that were each checked on the chip models.${write}`
}

function fairnessLine({ fewestTurns, longestWaitMs, met }: Fairness): string {
    return `Other fibers during a TM1652 update: at least ${fewestTurns} turns, at most ${longestWaitMs.toFixed(2)} ms apart: ${verdict(met)}`
}

function idleVerdict({ limit, isRefreshed, met }: Idle, unit: string): string {
    const note = isRefreshed ? "" : ", since not every display was refreshed"
    return `(target ${limit}${unit}): ${verdict(met)}${note}`
}

function shareLines({ still, stillLoaded, scrolling }: Share): string {
    return [
        `The ready firmware uses ${scrolling}% of the processor with all five displays scrolling,`,
        `  ${still.figure}% with all idle ${idleVerdict(still, "%")}`,
        `  ${stillLoaded.figure}% with all idle and eight loaded glyphs on the HDSP ${idleVerdict(stillLoaded, "%")}`,
    ].join("\n")
}

function idleWaitLine(wait: Idle): string {
    return `Beside the idle firmware, another fiber waits at most ${wait.figure.toFixed(2)} ms ${idleVerdict(wait, " ms")}`
}

function sizeTable(sizes: Size[]): string {
    const rows = sizes.map(({ title, bytes, limitBytes }) => [
        title,
        `${bytes}`,
        `${limitBytes ?? ""}`,
        limitBytes ? verdict(bytes <= limitBytes) : "",
    ])
    return table([["Bytes", "ours", "target", ""], ...rows])
}

function profileTable(title: string, lines: ProfileLine[]): string {
    const row = (
        name: string,
        group: ProfileLine[],
        withCallees?: number,
    ): string[] => {
        const sum = (of: (line: ProfileLine) => number): number =>
            group.reduce((total, line) => total + of(line), 0)
        return [
            name,
            sum(ownMicros).toFixed(0),
            sum(line => line.refilling).toFixed(0),
            sum(line => line.collecting).toFixed(0),
            sum(line => line.allocations).toFixed(1),
            withCallees?.toFixed(0) ?? "",
        ]
    }
    const rest = lines.slice(PROFILE_LINES)
    return table([
        [
            `${title}: mean emulated µs`,
            "own",
            "refill",
            "GC",
            "allocations",
            "with callees",
        ],
        ...lines
            .slice(0, PROFILE_LINES)
            .map(line => row(line.name, [line], line.withCallees)),
        ...(rest.length ? [row(`(${rest.length} more)`, rest)] : []),
        row("Total", lines),
    ])
}

export function formatReport(report: Report): string {
    const { timings, otherFibers, share, idleWait, sizes } = report
    return [
        ...timings.map(
            ({ title, profile }) => profile && profileTable(title, profile),
        ),
        timings.length && timingTable(report),
        otherFibers && fairnessLine(otherFibers),
        share && shareLines(share),
        idleWait && idleWaitLine(idleWait),
        report.responsiveness && responsivenessLines(report.responsiveness),
        sizes.length && sizeTable(sizes),
        report.madeUpHour && madeUpHourLine(report.madeUpHour),
    ]
        .filter(Boolean)
        .join("\n\n")
}
