import { checkInteger } from "../checks"
import { dotsIn } from "../chips/hdsp253x/picture"
import { BaseDisplay } from "../display/base"
import { messageIn } from "../display/message"
import { putBrightness } from "../display/put"
import { Display, HDSP253xDisplay, SegmentDisplay } from "../index"
import { runAtMost } from "../wire/time"
import { StoredRecord } from "./record"

const LONGEST_READ_MS = 3000
// Numbers print with six digits, so brightness is stored in the steps of its register.
const FULL_BRIGHTNESS = 65536
// All that a client can write. Five such texts fit the record, and the heap while it is made.
const LONGEST_TEXT_BYTES = 236

/** What one display shows. It has one of `text`, `dots` and `segments`, each as bytes in hex. */
interface Shown {
    brightness: number
    text?: string
    dots?: string
    segments?: string
    colon?: boolean
}

/** The UTF-8 of as many whole characters as are kept. */
function keptOf(text: string): Buffer {
    let kept = text.slice(0, LONGEST_TEXT_BYTES)
    while (kept.byteLength > LONGEST_TEXT_BYTES)
        kept = kept.slice(0, kept.length - 1)
    return Buffer.from(kept)
}

function describe(display: BaseDisplay): Shown {
    const { view } = display
    const brightness = Math.round(display.getBrightness() * FULL_BRIGHTNESS)
    const shown: Shown = { brightness }
    const text = messageIn(view)?.text
    if (text !== undefined) shown.text = keptOf(text).toString("hex")
    else if (view.font.isDots) shown.dots = dotsIn(view).toString("hex")
    else shown.segments = view.content().toString("hex")
    if (view.colonPart) shown.colon = view.colonPart.content.isColonLit
    return shown
}

async function showAgain(display: Display, shown: Shown): Promise<void> {
    const content = Buffer.from(
        shown.text ?? shown.dots ?? shown.segments,
        "hex",
    )
    const steps = checkInteger(
        "brightness",
        shown.brightness,
        0,
        FULL_BRIGHTNESS,
    )
    // Not sent by itself: that would blank what the chip still shows.
    putBrightness((display as BaseDisplay).view, steps / FULL_BRIGHTNESS)
    if (shown.text !== undefined) await display.showText(content.toString())
    else if (shown.dots) await (display as HDSP253xDisplay).showDots(content)
    else await (display as SegmentDisplay).showSegments(content)
    if (shown.colon !== undefined)
        await (display as SegmentDisplay).setColon(shown.colon)
}

function warn(error: unknown): void {
    console.warn(`stored content is not shown: ${(error as Error).message}`)
}

/** Carries what the displays show across a planned reboot. */
export class DisplayMemory {
    /** Whether any display has its content back. */
    hasRestored = false
    private stored: Record<string, Shown>
    private displays: Record<string, Display>

    constructor(private record: StoredRecord) {}

    /** Takes what was stored, once: after any later restart it would be out of date. */
    async load(): Promise<void> {
        const memory = this
        await runAtMost(LONGEST_READ_MS, async () => {
            try {
                memory.stored = (await memory.record.take()) as Record<
                    string,
                    Shown
                >
            } catch (error) {
                warn(error)
            }
        })
    }

    holds(name: string): boolean {
        return !!this.stored?.[name]
    }

    /** Shows what was stored under each name, and remembers the displays for `save`. */
    async restore(displays: Record<string, Display>): Promise<void> {
        this.displays = displays
        for (const name of Object.keys(displays)) {
            const display = displays[name]
            if (!this.holds(name)) continue
            try {
                await showAgain(display, this.stored[name])
                this.hasRestored = true
            } catch (error) {
                warn(error)
                await display.clear()
                await display.setBrightness(1)
            }
        }
        this.stored = undefined
    }

    async save(): Promise<void> {
        const all: Record<string, Shown> = {}
        for (const name of Object.keys(this.displays))
            all[name] = describe(this.displays[name] as BaseDisplay)
        await this.record.write(all)
    }
}
