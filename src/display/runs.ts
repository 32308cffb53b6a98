import { Run } from "./part"

/** `width` cells from `at` of some runs. A colon is theirs if it stands between two of them. */
export function runsWithin(all: Run[], at: number, width: number): Run[] {
    const runs: Run[] = []
    let offset = 0
    for (const run of all) {
        const { part } = run
        const { colonAfter } = part.build
        // Where the wanted cells would start in this part.
        const from = run.first + at - offset
        const first = Math.max(from, run.first)
        const end = Math.min(from + width, run.first + run.width)
        const hasColon =
            run.hasColon && colonAfter > from && colonAfter < from + width
        if (first < end)
            runs.push({ part, first, width: end - first, hasColon })
        offset += run.width
    }
    return runs
}

/** Whether they have a cell or a colon in common. */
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

/** Whether `outer` has every cell of `inner`. */
export function contain(outer: Run[], inner: Run[]): boolean {
    return inner.every(a =>
        outer.some(
            b =>
                a.part === b.part &&
                a.first >= b.first &&
                a.first + a.width <= b.first + b.width,
        ),
    )
}

/** Whether they are the same cells, in the same order. */
export function areSame(one: Run[], other: Run[]): boolean {
    if (one.length !== other.length) return false
    for (let i = 0; i < one.length; i++) {
        const a = one[i]
        const b = other[i]
        if (a.part !== b.part || a.first !== b.first || a.width !== b.width)
            return false
    }
    return true
}
