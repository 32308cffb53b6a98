import { Fiber, millis, sleep } from "@devicescript/core"
import { Signal } from "../wire/signal"
import { BlinkOf, markBlinking } from "./blink"
import { Lit, Stage, Step } from "./lit"
import { Part, Run } from "./part"
import { Pass } from "./pass"
import { NoticeFormat } from "./types"
import { untilSent, View, write } from "./view"

// The runtime cuts a longer sleep short, or never rests during it.
const LONGEST_SLEEP_MS = 3600000

/**
 * The step that lights a notice's own cells in place of the content.
 *
 * @devsWhenUsed
 */
export class Cover implements Step {
    /** Holds the notice's cells. */
    readonly part: Part

    constructor(private beneath: Part) {
        this.part = new Part(undefined, beneath.build, {})
        this.part.wake = this.wake
        this.part.sent = this.sent
    }

    private wake(): void {
        this.beneath.wake()
    }

    private async sent(): Promise<void> {
        await this.beneath.sent()
    }

    over(content: Lit): Lit {
        const { brightness } = content
        return { ...this.part.compose(), brightness, isCovered: true }
    }
}

/** Covers a part, and returns the cells on top of it. */
function cover(beneath: Run): Run {
    const step = new Cover(beneath.part)
    beneath.part.steps[Stage.Notice] = step
    return step.part.whole()[0]
}

/**
 * A text that covers whole parts for a while. It needs no fiber of its caller's.
 *
 * @devsWhenUsed
 */
export class Notice {
    isShowing = false
    /** Whether it came to its end by itself. */
    private hasRunOut: boolean
    private ended: Signal
    /** Its own cells, while it shows. */
    private view: View
    private fiber: Fiber
    private endsAt: number

    /** `cells` are undefined for text that does not fit. */
    constructor(
        readonly beneath: View,
        readonly text: string,
        readonly cells: Buffer,
        private format: Required<NoticeFormat>,
        private onEnd: (notice: Notice) => void,
    ) {}

    isFor(part: Part): boolean {
        return this.beneath.runs.some(run => run.part === part)
    }

    /** Resolves to whether it came to its end by itself. */
    async outcome(): Promise<boolean> {
        this.ended = new Signal()
        await this.ended.wait()
        await untilSent(this.beneath)
        return this.hasRunOut
    }

    /** Shows it from its start. */
    begin(): void {
        const { beneath, cells, format } = this
        if (this.isShowing) this.uncover()
        this.isShowing = true
        const runs = beneath.runs.map(cover)
        this.view = new View(runs, beneath.font, beneath.points)
        write(this.view, cells ?? hex``, !!cells?.[beneath.width])
        if (format.blink) markBlinking(runs, BlinkOf.Display, true)
        this.endsAt = millis() + format.ms
        this.fiber = cells ? this.stand.start() : this.pass.start()
    }

    /** The next notice covers the parts again before anything is sent. */
    end(hasRunOut: boolean): void {
        this.uncover()
        this.hasRunOut = hasRunOut
        this.onEnd(this)
        if (this.ended) this.ended.raise()
    }

    private uncover(): void {
        if (this.fiber) this.fiber.terminate()
        this.isShowing = false
        // That ends a pass, and wakes the parts beneath.
        write(this.view, hex``, false)
        markBlinking(this.view.runs, BlinkOf.Display, false)
        for (const run of this.beneath.runs)
            run.part.steps[Stage.Notice] = undefined
    }

    private async stand(): Promise<void> {
        await untilSent(this.view)
        const endsAt = millis() + this.format.ms
        while (millis() < endsAt)
            await sleep(Math.min(endsAt - millis(), LONGEST_SLEEP_MS))
        this.fiber = undefined
        this.runOut()
    }

    /** Its fiber only lays the text out. One that waited for the end would take 0.6 KB of the heap. */
    private async pass(): Promise<void> {
        this.fiber = undefined
        const pass = new Pass(this.view, this.text, 1, this.format.scrollMs)
        pass.onEnd = this.afterPass
    }

    private afterPass(): void {
        if (!this.isShowing) return
        if (millis() < this.endsAt) this.fiber = this.pass.start()
        else this.runOut()
    }

    private runOut(): void {
        // Otherwise it begins again after the test.
        if (!this.beneath.runs.some(run => run.part.isUnderTest)) this.end(true)
    }
}
