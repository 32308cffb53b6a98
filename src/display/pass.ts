import { sleep } from "@devicescript/core"
import { Align, roomOf } from "../text/fit"
import { Folder } from "../text/fold"
import { Message } from "./message"
import { View } from "./view"

const POLL_MS = 10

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
        this.show(view, text, undefined, Align.Left, stepMs)
    }

    /** Resolves to whether it came to its end, which leaves the cells blank. */
    async outcome(): Promise<boolean> {
        while (!this.isOver) await sleep(POLL_MS)
        await this.view.sent()
        return !this.times
    }

    /** A pass ends at the next text, but that may go on from its position. */
    override successor(): Message {
        const message = new Message(this.view)
        message.text = this.text
        if (this.folder.starts[0] > 0) message.folder = this.folder
        return message
    }

    /** It scrolls whatever its length, and at first only its first cell is in view. */
    protected override layOut(before: Folder): Buffer {
        const { view } = this
        const folder = new Folder(this.text, view.font, roomOf(view))
        folder.next = 1 - view.width
        return this.scroll(folder, before, view.width)
    }

    protected override async run(): Promise<void> {
        while (this.times) {
            const hasMoved = await this.step()
            const { starts, gap } = this.folder
            if (hasMoved && starts[0] === -gap) this.times--
        }
        this.view.paint(hex``)
        // It must not terminate itself.
        this.fiber = undefined
        this.end()
    }
}
