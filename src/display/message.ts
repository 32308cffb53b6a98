import { millis, sleep } from "@devicescript/core"
import { Align, fitText, movableCells, roomOf } from "../text/fit"
import { simpleGlyphs, TextCursor, WRITE_BUDGET } from "../text/fold"
import { COMMA, FULL_STOP } from "../text/font"
import { yieldToRuntime } from "../wire/rest"
import { Activity } from "./activity"
import { areSame } from "./runs"
import { paint, View, write } from "./view"

const WIDEST_GAP = 3
/** How many code points that are not ASCII one step looks at. */
const STEP_BUDGET = 16

/** A checked `TextFormat`. */
export interface Style {
    align: Align
    stepMs: number
    keepPosition?: boolean
    /** Undefined for text that goes round and round. */
    restMs?: number
}

/**
 * The text that some cells come from. If it does not fit, it scrolls.
 *
 * @devsWhenUsed
 */
export class Message extends Activity {
    text: string
    /** Undefined for the view's own. */
    style: Style
    /** Where it is, while it scrolls. */
    cursor: TextCursor = undefined
    lightsColon: boolean
    private stepAt: number

    constructor(public view: View) {
        super(view.runs)
    }

    /** What shows the next text in the same cells, while this one scrolls. */
    successor(): Message {
        return this
    }

    /** The same text again scrolls on, or a loop that keeps showing it would never get past its start. */
    show(view: View, text: string, style?: Style): void {
        const { cursor } = this
        const stepMs = cursor && this.stepMs()
        const isSame =
            cursor && text === this.text && style?.restMs === this.style?.restMs
        const before = isSame || style?.keepPosition ? cursor : undefined
        const isLaidOut = isSame && this.fiber && view.font === this.view.font
        this.view = view
        this.text = text
        this.style = style
        // Otherwise the steps keep their time: put off at each write, they might never come.
        if (cursor && (!before || stepMs !== this.stepMs())) this.standStill()
        const cells = isLaidOut ? this.scroll(before) : this.layOut(before)
        write(view, cells, this.lightsColon, this)
    }

    /** Lays it out again where it is, after the font has changed. That is no write, and ends nothing. */
    redraw(): void {
        const { view, lightsColon } = this
        paint(view, this.layOut(this.cursor))
        if (this.lightsColon !== lightsColon && view.colonPart)
            view.colonPart.content.isColonLit = this.lightsColon
    }

    /** The cells to show now. Should the text scroll, it does so from where `before` is. */
    protected layOut(before: TextCursor): Buffer {
        const { view, text, style } = this
        const { width, font } = view
        let glyphs = text.length <= width && simpleGlyphs(text, font)
        let cursor: TextCursor = undefined
        if (!glyphs) {
            cursor = new TextCursor(text, font, roomOf(view))
            glyphs = cursor.fold()
        }
        const isWhole = !cursor || cursor.next >= cursor.visibleEnd
        const cells = isWhole && fitText(view, glyphs, style?.align ?? 0)
        if (!cells) {
            if (style?.restMs === undefined)
                cursor.gap = Math.min(width, WIDEST_GAP)
            else cursor.endAtVisible()
            if (before) cursor.goOnFrom(before)
            return this.scroll(cursor)
        }
        if (this.cursor) this.standStill()
        this.cursor = undefined
        this.lightsColon = !!cells[width]
        return cells
    }

    /** Sets the text going from where the cursor is, and returns the cells there. */
    protected scroll(cursor: TextCursor): Buffer {
        this.cursor = cursor
        this.lightsColon = false
        const cells = movableCells(this.view, cursor.fold())
        if (!this.fiber) {
            this.planStep()
            this.fiber = this.run.start()
        }
        return cells
    }

    protected async run(): Promise<void> {
        for (;;) await this.step()
    }

    /** Waits until it is due, and moves one cell. Returns false if the next cell took more than its budget. */
    protected async step(): Promise<boolean> {
        await sleep(Math.max(this.stepAt - millis(), 0))
        // Many fields may be due at once.
        await yieldToRuntime()
        const { view, cursor } = this
        const { glyphs } = cursor
        const moves = glyphs.length >= cursor.room || cursor.next >= cursor.end
        cursor.budget = STEP_BUDGET
        if (!cursor.gap && this.showsEnd()) {
            cursor.moveTo(0)
            cursor.budget = WRITE_BUDGET
        } else if (moves) {
            // A point leaves with the cell that it shares.
            const isPoint = glyphs[1] === FULL_STOP || glyphs[1] === COMMA
            const shares =
                isPoint &&
                movableCells(view, Buffer.from(glyphs.slice(0, 2))).length === 1
            cursor.drop(shares ? 2 : 1)
        }
        paint(view, movableCells(view, cursor.fold()))
        this.planStep()
        // The sender goes first, since waiting for it takes a while to set up.
        await sleep(0)
        // On a joined line, a member whose link is slow to fail would hold up the others.
        if (view.runs.length === 1) await view.runs[0].part.sent()
        return moves
    }

    private stepMs(): number {
        return this.style?.stepMs ?? this.view.scrollMs
    }

    private planStep(): void {
        const { cursor } = this
        let ms = this.stepMs()
        if (!cursor.gap && (!cursor.hasMoved || this.showsEnd()))
            ms = Math.max(ms, this.style?.restMs ?? 0)
        this.stepAt = millis() + ms
    }

    /** Whether a text that does not go round has all the rest of it in view. */
    private showsEnd(): boolean {
        const { view, cursor } = this
        return (
            cursor.next >= cursor.end &&
            movableCells(view, cursor.fold()).length <= view.width
        )
    }
}

/** The text in just the cells of `view`, if that is where they come from. */
export function messageIn(view: View): Message {
    for (const activity of view.runs[0].part.activities)
        if (
            activity instanceof Message &&
            (activity.view === view || areSame(activity.runs, view.runs))
        )
            return activity
    return undefined
}
