import { Fiber, millis, sleep } from "@devicescript/core"
import { checkText } from "../text/fold"
import { yieldToRuntime } from "../wire/rest"
import { Signal } from "../wire/signal"
import { BlinkOf, markBlinking } from "./blink"
import { Lit, Stage, Step } from "./lit"
import { Message } from "./message"
import { Part } from "./part"
import { Pass } from "./pass"
import { NoticeFormat } from "./types"
import { checkScrollMs, View } from "./view"

const DEFAULT_MS = 3000
const MOST_WAITING = 8
// The runtime cuts a longer sleep short, or never rests during it.
const LONGEST_SLEEP_MS = 3600000

/** All that show or wait, in the order of their calls. */
let notices: Notice[]

/**
 * The step that lights a notice's own cells in place of the content.
 *
 * @devsWhenUsed
 */
export class Cover implements Step {
    /** Holds the notice's cells. It has no chip, and is sent with the part beneath. */
    readonly part: Part

    constructor(readonly beneath: Part) {
        this.part = new Part({ send: undefined }, beneath.build, {})
        this.part.wake = () => beneath.wake()
        this.part.sent = async () => await beneath.sent()
    }

    over(content: Lit): Lit {
        const { brightness } = content
        return { ...this.part.compose(), brightness, isCovered: true }
    }
}

/** @devsWhenUsed */
export class Notice {
    readonly ended = new Signal()
    wasDismissed = false
    /** Undefined while it waits for its turn. */
    covers: Cover[] = undefined
    private view: View
    private fiber: Fiber

    /** `beneath` is the view that it covers. */
    constructor(
        readonly beneath: View,
        readonly text: string,
        private ms: number,
        private stepMs: number,
        private blinks: boolean,
    ) {}

    isFor(part: Part): boolean {
        return this.beneath.runs.some(run => run.part === part)
    }

    /** Shows it from its start. What covered the parts before stays until it is laid out. */
    begin(): void {
        const { runs, font, points } = this.beneath
        this.stop()
        this.covers = runs.map(run => new Cover(run.part))
        const own = this.covers.map(cover => cover.part.whole()[0])
        this.view = new View(own, font, points, this.stepMs)
        this.fiber = this.run.start()
    }

    /** Takes it out of the queue, and gives its parts to the next notices or back to their content. */
    finish(): void {
        this.stop()
        notices.insert(notices.indexOf(this), -1)
        beginDueNotices()
        for (const run of this.beneath.runs)
            if (!noticeOn(run.part)) {
                run.part.steps[Stage.Notice] = undefined
                run.part.wake()
            }
        this.ended.raise()
    }

    /** Ends all that moves in it, and leaves its cells as they are. */
    private stop(): void {
        if (this.fiber) this.fiber.terminate()
        this.fiber = undefined
        if (!this.view) return
        this.view.write(this.view.content(), undefined)
        markBlinking(this.view.runs, BlinkOf.Display, false)
    }

    private cover(): void {
        for (const cover of this.covers)
            cover.beneath.steps[Stage.Notice] = cover
        if (this.blinks) markBlinking(this.view.runs, BlinkOf.Display, true)
    }

    private async run(): Promise<void> {
        const message = new Message(this.view)
        message.show(this.view, this.text)
        if (message.cursor) {
            message.end()
            await this.passThrough()
        } else await this.stand()
        // It must not terminate itself.
        this.fiber = undefined
        // Otherwise it begins again after the test.
        if (!this.beneath.runs.some(run => run.part.isUnderTest)) this.finish()
    }

    private async stand(): Promise<void> {
        this.cover()
        await this.view.sent()
        const endsAt = millis() + this.ms
        while (millis() < endsAt)
            await sleep(Math.min(endsAt - millis(), LONGEST_SLEEP_MS))
    }

    private async passThrough(): Promise<void> {
        // Two layouts in a row could reach the runtime's limit on running without a pause.
        await yieldToRuntime()
        const endsAt = millis() + this.ms
        for (;;) {
            const pass = new Pass(this.view, this.text, 1, this.stepMs)
            this.cover()
            await pass.outcome()
            if (millis() >= endsAt) return
        }
    }
}

/** The notice that is showing there, if any. */
export function noticeOn(part: Part): Notice {
    return notices?.find(notice => !!notice.covers && notice.isFor(part))
}

function waitingFor(part: Part): number {
    return notices.filter(notice => !notice.covers && notice.isFor(part)).length
}

/** A notice begins once it is the first for each of its parts. */
function beginDueNotices(): void {
    const taken: Part[] = []
    for (const notice of notices) {
        let isDue = !notice.covers
        for (const run of notice.beneath.runs)
            if (taken.indexOf(run.part) >= 0) isDue = false
            else taken.push(run.part)
        if (isDue) notice.begin()
    }
}

/** Returns undefined if too many wait already. */
export function queueNotice(
    view: View,
    text: string,
    format?: NoticeFormat,
): Notice {
    checkText(text)
    const ms = format?.ms ?? DEFAULT_MS
    if (typeof ms !== "number" || !(ms >= 0))
        throw new RangeError(`ms must be a number from 0 up, not ${ms}`)
    const stepMs = checkScrollMs(format?.scrollMs ?? view.scrollMs)
    if (!notices) notices = []
    if (view.runs.some(run => waitingFor(run.part) >= MOST_WAITING))
        return undefined
    const blinks = !!format?.blink
    const notice = new Notice(view, text, Math.ceil(ms), stepMs, blinks)
    notices.push(notice)
    beginDueNotices()
    return notice
}

export function dismissNotices(view: View): void {
    // Listed first, since the end of one begins the next.
    const showing = view.runs.map(run => noticeOn(run.part))
    for (const notice of showing)
        if (notice && !notice.wasDismissed) {
            notice.wasDismissed = true
            notice.finish()
        }
}
