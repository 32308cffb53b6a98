import { millis, sleep } from "@devicescript/core"
import { Shape } from "../text/fit"
import { BLANK } from "../text/number"
import { Ticker } from "./ticker"

const WIDEST_GAP = 3
const POLL_MS = 10

/** Gets a line's cells to the chip. `update` waits for a pass that is under way; `flush` does not. */
export interface Sender {
    flush(): Promise<void>
    update(): Promise<void>
}

interface Window extends Shape {
    readonly cells: Buffer
    readonly flusher: Sender
}

/** Moves text that is too long through a line's cells, round and round. */
export class Scroller extends Ticker {
    text: Buffer
    position = 0

    constructor(
        private line: Window,
        stepMs: number,
    ) {
        super(undefined, stepMs)
        this.job = this.step
    }

    /** Shows `text` from the present position, then a gap, then its start again. */
    show(text: Buffer): void {
        const { cells, width, font } = this.line
        const period = text.length + Math.min(width, WIDEST_GAP)
        let { position } = this
        if (position >= period) this.position = position = 0
        cells.fillAt(0, width, font.numerals[BLANK])
        cells.blitAt(0, text, position, width)
        cells.blitAt(period - position, text, 0, width)
        this.text = text
    }

    private async step(): Promise<void> {
        this.position++
        this.show(this.text)
        await this.line.flusher.flush()
    }
}

/** Moves text in from the right and out to the left, in the fiber that waits for it. */
export class Pass {
    position: number
    private isStopped = false

    constructor(
        private line: Window,
        readonly text: Buffer,
    ) {}

    stop(): void {
        this.isStopped = true
    }

    /** Resolves to whether it came to its end, which leaves the cells blank. */
    async run(times: number, stepMs: number): Promise<boolean> {
        const { line, text } = this
        const { cells, width, font } = line
        let due = 0
        for (let time = 0; time < times; time++)
            for (let left = 1 - width; left <= text.length; left++) {
                // In short sleeps, so that the caller hears of an interruption soon.
                while (millis() < due && !this.isStopped)
                    await sleep(Math.min(due - millis(), POLL_MS))
                if (this.isStopped) return false
                due = millis() + stepMs
                this.position = Math.max(left, 0)
                cells.fillAt(0, width, font.numerals[BLANK])
                cells.blitAt(this.position - left, text, this.position, width)
                await line.flusher.update()
            }
        return !this.isStopped
    }
}
