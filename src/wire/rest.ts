// The runtime serves Jacdac and buttons only while every fiber sleeps. So all fibers that work for
// the library count their time together, and rest together.
import { millis, sleep } from "@devicescript/core"
import { Signal } from "./signal"

const LONGEST_WORK_MS = 20
const REST_MS = 2
// A program that keeps starting calls must not put off the end of a rest for ever.
const MOST_TRIES = 4

let workedMs = 0
let countedUntil = 0
/** Those that have stopped for a rest. Undefined while there are none. */
let stopped: Signal

/** The clock moves only at an `await`, so after `sleep(0)` it tells how long the fibers have just worked. */
function countWork(since: number): void {
    if (since < countedUntil) since = countedUntil
    countedUntil = millis()
    workedMs += countedUntil - since
}

async function rest(): Promise<void> {
    // A fiber that was still at work has used up the pause, which then starts again.
    for (let tries = 0; tries < MOST_TRIES; tries++) {
        const count = stopped.waiting.length
        await sleep(REST_MS)
        if (stopped.waiting.length === count) break
    }
    workedMs = 0
}

/** Lets them go on one by one, or many of them would overrun the next rest. */
async function releaseStopped(): Promise<void> {
    while (stopped.waiting.length) {
        if (workedMs >= LONGEST_WORK_MS) await rest()
        stopped.raise(1)
        const since = millis()
        await sleep(0)
        countWork(since)
    }
    stopped = undefined
}

/** Lets other fibers run, and when it is due the runtime itself. Every stretch of work ends here. */
export async function yieldToRuntime(): Promise<void> {
    const since = millis()
    if (workedMs < LONGEST_WORK_MS) await sleep(0)
    countWork(since)
    if (workedMs < LONGEST_WORK_MS) return
    if (!stopped) {
        stopped = new Signal()
        releaseStopped.start()
    }
    await stopped.wait()
}
