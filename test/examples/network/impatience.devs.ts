// Cuts the examples' long waits short: 30 s for a connection, and 5 s before the next try.
import * as ds from "@devicescript/core"

const SHORT_MS = 1000

const runtime = ds as { sleep: typeof ds.sleep; wait: typeof ds.wait }
const { sleep, wait } = runtime
runtime.sleep = async ms => await sleep(ms === 5000 ? SHORT_MS : ms)
runtime.wait = async (source, ms) =>
    await wait(source, ms === 30_000 ? SHORT_MS : ms)
