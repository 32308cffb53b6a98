import { Shape } from "../text/fit"
import { Font } from "../text/font"
import { yieldToRuntime } from "../wire/time"
import { Activity } from "./activity"
import { Part, Run } from "./part"

/**
 * Runs of cells that read as one row. It holds no content, but writes through to the parts and reads
 * from them, so two views of the same cells are interchangeable.
 *
 * @devsWhenUsed
 */
export class View implements Shape {
    readonly width: number = 0
    readonly colonAfter: number = undefined
    /** The part with the first colon of the row, which is the one that text and times light. */
    readonly colonPart: Part = undefined

    constructor(
        readonly runs: Run[],
        readonly font: Font,
        public points: number,
    ) {
        for (const run of runs) {
            if (run.hasColon && !this.colonPart) {
                this.colonPart = run.part
                this.colonAfter = this.width + run.part.colonAfter - run.first
            }
            this.width += run.width
        }
    }

    /** Whether something in its parts outlasts a write. Only a field spares anything. */
    protected spares?(activity: Activity): boolean

    /**
     * Ends what goes on in these cells, except `writer`, and fills them. Colons go out, but the
     * row's own is set as given, and left alone for undefined.
     */
    write(cells: Buffer, isColonLit: boolean, writer?: Activity): void {
        const { colonPart } = this
        let from = 0
        for (const run of this.runs) {
            const { part } = run
            const { activities } = part
            // From the end, since each takes itself off the list.
            for (let i = activities.length - 1; i >= 0; i--)
                if (activities[i] !== writer && !this.spares?.(activities[i]))
                    activities[i].end()
            if (run.hasColon)
                part.isColonLit =
                    part === colonPart && (isColonLit ?? part.isColonLit)
            from = part.paint(run, cells, from)
        }
    }

    /** Fills the cells and ends nothing, for what is going on in them already. */
    paint(cells: Buffer): void {
        let from = 0
        for (const run of this.runs) from = run.part.paint(run, cells, from)
    }

    content(): Buffer {
        const cells = Buffer.alloc(this.width)
        let at = 0
        for (const run of this.runs) {
            cells.blitAt(at, run.part.cells, run.first, run.width)
            at += run.width
        }
        return cells
    }

    /** Waits for the chips. It is the only pause of a call, and comes after the call has taken effect. */
    async sent(): Promise<void> {
        await yieldToRuntime()
        for (const run of this.runs) await run.part.sender.sent()
    }

    hasCellsOf(other: View): boolean {
        if (other.width !== this.width) return false
        for (let i = 0; i < this.runs.length; i++) {
            const own = this.runs[i]
            const { part, first, width } = other.runs[i]
            if (own.part !== part || own.first !== first || own.width !== width)
                return false
        }
        return true
    }

    /** What goes on in its parts, each once. */
    activities(): Activity[] {
        const all: Activity[] = []
        for (const run of this.runs)
            for (const activity of run.part.activities)
                if (all.indexOf(activity) < 0) all.push(activity)
        return all
    }
}
