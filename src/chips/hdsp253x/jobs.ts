import { Part } from "../../display/part"
import { yieldToRuntime } from "../../wire/rest"
import { Signal } from "../../wire/signal"

// Each holds its caller's fiber on the heap, and a self test keeps them for 9 s.
const MOST_READS = 32

interface Job {
    work: () => Promise<unknown>
    done: Signal
    result?: unknown
    error?: unknown
}

/**
 * What needs the bus to itself. The part's sender runs each job in turn, and then sends what has
 * changed meanwhile.
 *
 * @devsWhenUsed
 */
export class Jobs {
    private waiting: Job[] = []

    constructor(private part: Part) {}

    /** Calls with the same `work` share one run of it. As one of too many, it gives undefined at once. */
    async run<T>(work: () => Promise<T>): Promise<T> {
        let job = this.waiting.find(other => other.work === work)
        if (!job) {
            job = { work, done: new Signal() }
            this.waiting.push(job)
            this.part.sender.beforeSend = this.runAll
            this.part.wake()
        }
        if (job.done.isFull()) {
            await yieldToRuntime()
            return undefined
        }
        await job.done.wait()
        await this.part.sent()
        if (job.error) throw job.error
        return job.result as T
    }

    /** A read cannot share, or go without its result. */
    async read(work: () => Promise<Buffer>): Promise<Buffer> {
        if (this.waiting.length >= MOST_READS)
            throw new RangeError(`${MOST_READS} reads are waiting already`)
        if (this.part.sender.fiber) {
            await this.part.sent()
            return await this.run(work)
        }
        // A send would erase content that is being kept, and without one the bus is free.
        const values = await work()
        await yieldToRuntime()
        return values
    }

    private async runAll(): Promise<void> {
        // Not those that come meanwhile, or a loop of them would keep the content from the chips.
        for (let left = this.waiting.length; left > 0; left--) {
            const job = this.waiting.shift()
            try {
                job.result = await job.work()
            } catch (error) {
                job.error = error
            }
            job.done.raise()
            await yieldToRuntime()
        }
        if (!this.waiting.length) this.part.sender.beforeSend = undefined
    }
}
