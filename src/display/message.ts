import { millis, sleep } from "@devicescript/core"
import { Align, fitText, movableCells, roomOf } from "../text/fit"
import { Folder, simpleGlyphs } from "../text/fold"
import { COMMA, FULL_STOP } from "../text/font"
import { Activity } from "./activity"
import { TextFormat } from "./types"
import { View } from "./view"

const WIDEST_GAP = 3
/** How many code points that are not ASCII one step looks at. */
const STEP_BUDGET = 16

/**
 * The text that some cells come from. If it does not fit, it scrolls round and round.
 *
 * @devsWhenUsed
 */
export class Message extends Activity {
    text: string
    /** What `showText` was given with it. */
    format: TextFormat
    /** The cursor, while it scrolls. */
    folder: Folder = undefined
    private align: Align
    protected stepMs: number
    private stepAt: number
    private lightsColon: boolean

    /** What shows the next text in the same cells. */
    successor(): Message {
        return this
    }

    /** The same text again scrolls on, or a loop that keeps showing it would never get past its start. */
    show(
        view: View,
        text: string,
        format: TextFormat,
        align: Align,
        stepMs: number,
    ): void {
        const { folder } = this
        const isSame = folder && text === this.text
        const before =
            isSame || (folder && format?.keepPosition) ? folder : undefined
        // Otherwise the steps keep their time: put off at each write, they might never come.
        if (folder && (!before || stepMs !== this.stepMs)) this.standStill()
        const isLaidOut = isSame && this.fiber && view.font === this.view.font
        this.view = view
        this.text = text
        this.format = format
        this.align = align
        this.stepMs = stepMs
        const cells = isLaidOut
            ? movableCells(view, before.fold())
            : this.layOut(before)
        view.write(cells, this.lightsColon, this)
    }

    /** Lays it out again where it is, after the font has changed. That is no write, and ends nothing. */
    redraw(): void {
        const { view, lightsColon } = this
        view.paint(this.layOut(this.folder))
        if (this.lightsColon !== lightsColon && view.colonPart)
            view.colonPart.isColonLit = this.lightsColon
    }

    /** The cells to show now. Should the text scroll, it does so from where `before` is. */
    protected layOut(before: Folder): Buffer {
        const { view, text } = this
        const { width, font } = view
        let glyphs = text.length <= width && simpleGlyphs(text, font)
        let folder: Folder = undefined
        if (!glyphs) {
            folder = new Folder(text, font, roomOf(view))
            glyphs = folder.fold()
        }
        const isWhole = !folder || folder.next >= folder.visibleEnd
        const cells = isWhole && fitText(view, glyphs, this.align)
        if (!cells)
            return this.scroll(folder, before, Math.min(width, WIDEST_GAP))
        if (this.folder) this.standStill()
        this.folder = undefined
        this.lightsColon = !!cells[width]
        return cells
    }

    /** Sets the text going, with `gap` blanks between its end and its start. Returns the first cells. */
    protected scroll(folder: Folder, before: Folder, gap: number): Buffer {
        folder.gap = gap
        if (before) folder.goOnFrom(before)
        this.folder = folder
        this.lightsColon = false
        if (!this.fiber) {
            this.stepAt = millis() + this.stepMs
            this.fiber = this.run.start()
        }
        return movableCells(this.view, folder.fold())
    }

    protected async run(): Promise<void> {
        for (;;) await this.step()
    }

    /** Waits until it is due, and moves one cell. Returns false if the next cell took more than its budget. */
    protected async step(): Promise<boolean> {
        await sleep(Math.max(this.stepAt - millis(), 0))
        this.stepAt = millis() + this.stepMs
        const { view, folder } = this
        const { glyphs } = folder
        const moves = glyphs.length >= folder.room
        if (moves) {
            // A point leaves with the cell that it shares.
            const isPoint = glyphs[1] === FULL_STOP || glyphs[1] === COMMA
            const shares =
                isPoint &&
                movableCells(view, Buffer.from(glyphs.slice(0, 2))).length === 1
            folder.drop(shares ? 2 : 1)
        }
        folder.budget = STEP_BUDGET
        view.paint(movableCells(view, folder.fold()))
        await view.sent()
        return moves
    }
}

/** The text in just the cells of `view`, if that is where they come from. */
export function messageIn(view: View): Message {
    for (const activity of view.runs[0].part.activities)
        if (
            activity instanceof Message &&
            (activity.view === view || activity.view.hasCellsOf(view))
        )
            return activity
    return undefined
}
