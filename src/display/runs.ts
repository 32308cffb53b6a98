import { Run } from "./part"

/** `width` cells from `at` of a row. A colon is theirs if it stands between two of them. */
export function runsWithin(row: Run[], at: number, width: number): Run[] {
    const runs: Run[] = []
    let offset = 0
    for (const run of row) {
        const { part } = run
        // Where the wanted cells would start in this part.
        const from = run.first + at - offset
        const first = Math.max(from, run.first)
        const end = Math.min(from + width, run.first + run.width)
        const hasColon =
            run.hasColon &&
            part.colonAfter > from &&
            part.colonAfter < from + width
        if (first < end)
            runs.push({ part, first, width: end - first, hasColon })
        offset += run.width
    }
    return runs
}

/** Whether two rows have a cell or a colon in common. */
export function overlap(one: Run[], other: Run[]): boolean {
    for (const a of one)
        for (const b of other) {
            if (a.part !== b.part) continue
            if (a.hasColon && b.hasColon) return true
            if (a.first < b.first + b.width && b.first < a.first + a.width)
                return true
        }
    return false
}
