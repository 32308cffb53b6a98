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

/** The text, a gap, and its start again, so that every view of it is one copy. */
function makeStrip(window: Window, text: Buffer, gap: number): Buffer {
    const { width, font } = window
    const period = text.length + gap
    const strip = Buffer.alloc(period + width)
    strip.fillAt(0, period + width, font.numerals[BLANK])
    strip.blitAt(0, text, 0, period)
    strip.blitAt(period, text, 0, width)
    return strip
}

/** Moves text that is too long through a line's cells, round and round. */
export class Scroller {
    position: number
    private strip: Buffer
    private ticker: Ticker

    constructor(
        private window: Window,
        readonly stepMs: number,
    ) {
        this.ticker = new Ticker(this.step, stepMs)
    }

    load(text: Buffer, position: number): void {
        const { window } = this
        this.strip = makeStrip(window, text, Math.min(window.width, WIDEST_GAP))
        this.moveTo(position)
    }

    stop(): void {
        this.ticker.stop()
    }

    private moveTo(position: number): void {
        const { cells, width } = this.window
        if (position + width >= this.strip.length) position = 0
        cells.blitAt(0, this.strip, (this.position = position), width)
    }

    private async step(): Promise<void> {
        this.moveTo(this.position + 1)
        await this.window.flusher.flush()
    }
}

/** Moves text in from the right and out to the left, in the fiber that waits for it. */
export class Pass {
    position: number
    private isStopped = false

    constructor(
        private window: Window,
        private text: Buffer,
    ) {}

    stop(): void {
        this.isStopped = true
    }

    /** Resolves to whether it came to its end, which leaves the cells blank. */
    async run(times: number, stepMs: number): Promise<boolean> {
        const { window, text } = this
        const { cells, width } = window
        const strip = makeStrip(window, text, width)
        const period = text.length + width
        let due = 0
        for (let time = 0; time < times; time++)
            for (let step = 1; step <= period; step++) {
                // In short sleeps, so that the caller hears of an interruption soon.
                while (millis() < due && !this.isStopped)
                    await sleep(Math.min(due - millis(), POLL_MS))
                if (this.isStopped) return false
                due = millis() + stepMs
                this.position = step < width ? text.length + step : step - width
                cells.blitAt(0, strip, this.position, width)
                await window.flusher.update()
            }
        return !this.isStopped
    }
}
