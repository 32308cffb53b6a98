import { checkBrightness } from "../checks"
import { Driver, Lit, Stage, Step } from "./lit"
import { Sender } from "./sender"
import { DisplayOptions } from "./types"

/** How a part is built. `points` and `colonAfter` are as in a `Geometry`. */
export interface Build {
    readonly width: number
    /** What a dark cell holds. */
    readonly blank: number
    readonly points: number
    readonly colonAfter?: number
}

/** Some neighbouring cells of a part, and perhaps its colon. */
export interface Run {
    readonly part: Part
    readonly first: number
    readonly width: number
    readonly hasColon: boolean
}

/** What a part knows of an `Activity`. */
export interface Ongoing {
    readonly runs: Run[]
    end(): void
}

/**
 * What one display part is to show. Nothing else holds content: displays, fields and joined lines
 * write to parts through their views.
 *
 * @devsWhenUsed
 */
export class Part {
    readonly content: Lit
    /** The texts, scrolls and blinkings that cover some of its cells. */
    readonly activities: Ongoing[] = []
    /** By `Stage`. A feature adds its step when it is first used, so other programs pay nothing. */
    readonly steps: Step[] = []
    readonly sender: Sender
    /** These two are its sender's, unless other parts show what this one holds. */
    wake: () => void
    sent: (evenIfFailing?: boolean) => Promise<void>
    /** Stands for the fade that is under way. */
    fade: object
    /** Its chip shows a test in place of what it was sent. */
    isUnderTest: boolean
    /** A joined line has its last point between two digits. */
    needsLastPoint: boolean

    /** Without a driver it has no sender, and another part shows what it holds. */
    constructor(
        readonly driver: Driver,
        readonly build: Build,
        options: DisplayOptions,
    ) {
        const cells = Buffer.alloc(build.width)
        cells.fillAt(0, build.width, build.blank)
        this.content = {
            cells,
            isColonLit: false,
            brightness: checkBrightness(options.brightness ?? 1),
            blinks: false,
            isCovered: false,
        }
        if (!driver) return
        const sender = new Sender(driver, this.compose, options.refreshMs)
        this.sender = sender
        this.wake = sender.wake
        this.sent = sender.sent
    }

    whole(): Run[] {
        const { width, colonAfter } = this.build
        const hasColon = colonAfter !== undefined
        return [{ part: this, first: 0, width, hasColon }]
    }

    /** What is lit, or what would be without the steps from `before` on. */
    compose(before?: Stage): Lit {
        const { steps } = this
        let lit = this.content
        for (let stage = 0; stage < (before ?? steps.length); stage++)
            if (steps[stage]) lit = steps[stage].over(lit)
        return lit
    }
}
