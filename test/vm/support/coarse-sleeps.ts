import * as ds from "@devicescript/core"

const TICK_MS = 10

type Wait = (ms?: number) => Promise<unknown>

function untilTick(wait: Wait): Wait {
    return async ms => {
        if (!(ms > 0)) return await wait(ms)
        const now = ds.millis()
        return await wait(Math.ceil((now + ms) / TICK_MS) * TICK_MS - now)
    }
}

/** Runs `action` as the ESP32's runtime would on a quiet bus: sleeps and timers end on a tick of 10 ms. */
export async function withCoarseSleeps(action: () => Promise<void>) {
    const runtime = ds as unknown as { sleep: Wait; suspend: Wait }
    const { sleep, suspend } = runtime
    runtime.sleep = untilTick(sleep)
    runtime.suspend = untilTick(suspend)
    try {
        await action()
    } finally {
        runtime.sleep = sleep
        runtime.suspend = suspend
    }
}
