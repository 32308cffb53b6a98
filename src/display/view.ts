import { checkInteger } from "../checks"
import { Geometry } from "../text/fit"
import { Font } from "../text/font"
import { yieldToRuntime } from "../wire/rest"
import { Ongoing, Part, Run } from "./part"

const DEFAULT_SCROLL_MS = 300

export function checkScrollMs(ms: number): number {
    return checkInteger("scrollMs", ms, 20, 60000)
}

/**
 * Runs of cells that read as one. It holds no content, but writes through to the parts and reads
 * from them, so two views of the same cells are interchangeable.
 *
 * @devsWhenUsed
 */
export class View implements Geometry {
    readonly width: number = 0
    readonly colonAfter: number = undefined
    /** The part with the first colon, which is the one that text and times light. */
    readonly colonPart: Part = undefined

    constructor(
        readonly runs: Run[],
        readonly font: Font,
        readonly points: number,
        readonly scrollMs?: number,
    ) {
        this.scrollMs = checkScrollMs(scrollMs ?? DEFAULT_SCROLL_MS)
        for (const run of runs) {
            if (run.hasColon && !this.colonPart) {
                this.colonPart = run.part
                this.colonAfter =
                    this.width + run.part.build.colonAfter - run.first
            }
            this.width += run.width
        }
    }

    /** Whether something in its parts outlasts a write. Only a field spares anything. */
    spares?(activity: Ongoing): boolean

    content(): Buffer {
        const cells = Buffer.alloc(this.width)
        let at = 0
        for (const run of this.runs) {
            cells.blitAt(at, run.part.content.cells, run.first, run.width)
            at += run.width
        }
        return cells
    }
}

// Every write comes through these three. The VM finds a function sooner than a method.

/**
 * Ends what goes on in these cells, except `writer`, and fills them. Colons go out, but the
 * first is set as given, and left alone for undefined.
 */
export function write(
    view: View,
    cells: Buffer,
    isColonLit: boolean,
    writer?: Ongoing,
): void {
    for (const run of view.runs) {
        const { activities, content } = run.part
        // From the end, since each takes itself off the list.
        for (let i = activities.length - 1; i >= 0; i--)
            if (activities[i] !== writer && !view.spares?.(activities[i]))
                activities[i].end()
        if (run.hasColon)
            content.isColonLit =
                run.part === view.colonPart &&
                (isColonLit ?? content.isColonLit)
    }
    paint(view, cells)
}

/** Fills its cells, with blanks past the end of `cells`. It ends nothing that goes on in them. */
export function paint(view: View, cells: Buffer): void {
    let from = 0
    for (const run of view.runs) {
        const { part, first, width } = run
        const own = part.content.cells
        if (from + width > cells.length)
            own.fillAt(first, width, part.build.blank)
        own.blitAt(first, cells, from, width)
        part.wake()
        from += width
    }
}

/** Waits for the chips. It is the only pause of a call, and comes after the call has taken effect. */
export async function untilSent(
    view: View,
    evenIfFailing?: boolean,
): Promise<void> {
    await yieldToRuntime()
    for (const run of view.runs) await run.part.sent(evenIfFailing)
}
