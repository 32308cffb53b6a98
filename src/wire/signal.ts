import { Fiber, suspend } from "@devicescript/core"

// Each holds a fiber on the heap, and a self test keeps them for 9 s.
const MOST_WAITING = 16

/**
 * What fibers wait on. Terminating one while it waits harms nothing.
 *
 * @devsWhenUsed
 */
export class Signal {
    readonly waiting: Fiber[] = []

    /** A call that may be made over and over, with nobody awaiting it, must not wait then. */
    isFull(): boolean {
        return this.waiting.length >= MOST_WAITING
    }

    /** Waits until it is raised, or for `ms`. */
    async wait(ms?: number): Promise<void> {
        const { waiting } = this
        const fiber = Fiber.self()
        waiting.push(fiber)
        if ((await suspend(ms)) !== null)
            waiting.insert(waiting.indexOf(fiber), -1)
    }

    /** Wakes those that wait, or only `count` of them, in the order of their coming. */
    raise(count = this.waiting.length): void {
        const { waiting } = this
        for (let i = 0; i < count; i++)
            try {
                waiting[i].resume(null)
            } catch {
                // Its program has terminated it.
            }
        waiting.insert(0, -count)
    }
}
