import { Align, roomOf } from "../text/fit"
import { TextCursor } from "../text/fold"
import { Signal } from "../wire/signal"
import { Message } from "./message"
import { paint, untilSent, View } from "./view"

/**
 * A text that comes in from the right and goes out to the left, a number of times.
 *
 * @devsWhenUsed
 */
export class Pass extends Message {
    constructor(
        view: View,
        text: string,
        private times: number,
        stepMs: number,
    ) {
        super(view)
        this.show(view, text, { align: Align.Left, stepMs })
    }

    /** Resolves to whether it came to its end, which leaves the cells blank. */
    async outcome(): Promise<boolean> {
        const ended = new Signal()
        this.onEnd = ended.raise
        await ended.wait()
        await untilSent(this.view)
        return !this.times
    }

    /** A pass ends at the next text, but that may go on from its position. */
    override successor(): Message {
        const message = new Message(this.view)
        message.text = this.text
        if (this.cursor.starts[0] > 0) message.cursor = this.cursor
        return message
    }

    /** It scrolls whatever its length, and at first only its first cell is in view. */
    protected override layOut(before: TextCursor): Buffer {
        const { view } = this
        const cursor = new TextCursor(this.text, view.font, roomOf(view))
        // The gap tells when it has passed, so there is one even without cells.
        cursor.gap = view.width || 1
        cursor.moveTo(1 - cursor.gap)
        if (before) cursor.goOnFrom(before)
        return this.scroll(cursor)
    }

    protected override async run(): Promise<void> {
        while (this.times) {
            const hasMoved = await this.step()
            const { starts, gap } = this.cursor
            if (hasMoved && starts[0] === -gap) this.times--
        }
        paint(this.view, hex``)
        // It must not terminate itself.
        this.fiber = undefined
        this.end()
    }
}
