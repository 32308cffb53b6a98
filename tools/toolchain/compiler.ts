// Where the compiler runs: on a thread of this process, or in a process that serves several.
import { once } from "node:events"
import { connect } from "node:net"
import { buffer } from "node:stream/consumers"
import { deserialize, serialize } from "node:v8"
import { Worker } from "node:worker_threads"
import { UserError } from "../command"

/** The variable in which `npm test` names the socket of the compiler that its processes share. */
export const SHARED_COMPILER = "LED_DISPLAYS_SHARED_COMPILER"

// A compile makes much short-lived garbage: room for it saves a tenth of the time.
const YOUNG_HEAP_MB = 192

let thread: Worker | undefined
let lastJob: Promise<unknown> = Promise.resolve()
/** The jobs that are not finished yet, since tests side by side often ask for the same. */
const pending = new Map<string, Promise<unknown>>()

/** The thread stays, since a second compile takes half the time of a first. */
async function runOnThread<Result>(job: object): Promise<Result> {
    const worker = (thread ??= new Worker(
        new URL("compiler-worker.mjs", import.meta.url),
        {
            execArgv: [],
            resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
        },
    ))
    worker.ref()
    worker.postMessage(job)
    try {
        return (await once(worker, "message"))[0]
    } catch (error) {
        thread = undefined
        throw new UserError(
            `The compiler failed: ${(error as Error).message}\nThese tools are tested with @devicescript/cli 2.16.4.`,
        )
    } finally {
        worker.unref()
    }
}

async function runShared<Result>(job: object, path: string): Promise<Result> {
    const result = deserialize(await buffer(connect(path).end(serialize(job))))
    if (result instanceof Error) throw new UserError(result.message)
    return result
}

/** Gives compiler-worker.mjs a job, after those before it. */
export function runJob<Result>(job: object): Promise<Result> {
    const shared = process.env[SHARED_COMPILER]
    if (shared) return runShared(job, shared)
    const key = JSON.stringify(job)
    if (!pending.has(key)) {
        const result = lastJob
            .then(() => runOnThread(job))
            .finally(() => pending.delete(key))
        pending.set(key, result)
        lastJob = result.catch(() => {})
    }
    return pending.get(key) as Promise<Result>
}
