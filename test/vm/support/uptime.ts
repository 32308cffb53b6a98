import * as ds from "@devicescript/core"

const realMillis = ds.millis

/** Moves what `millis()` says. The runtime's own counter, which only the emulator can move, stays. */
export function setUptime(ms: number) {
    const offset = ms - realMillis()
    ;(ds as unknown as { millis: () => number }).millis = () =>
        realMillis() + offset
}
