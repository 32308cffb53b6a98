import { BaseDisplay } from "../display/base"
import { dismissNotices, noticeOn } from "../display/notices"
import { Display } from "../index"
import { runAtMost } from "../wire/time"
import { hash, MOST_JSON_BYTES, StoredRecord } from "./record"
import { describe, showAgain, Shown } from "./shown"

const LONGEST_READ_MS = 3000

/** One of the firmware's displays. */
export interface Named {
    name: string
    display: Display
    /** What it shows at the start. */
    text?: string
}

/** `JSON.stringify` mangles all but plain ASCII, so any other name is stored as its hash. */
function keyOf(name: string): string {
    const isPlain = JSON.stringify(name) === `"${name}"`
    return isPlain ? name : `#${hash(Buffer.from(name))}`
}

/** They are not kept, and the record needs the heap that they hold. */
function dropNotices(displays: Named[]): void {
    const views = displays.map(named => (named.display as BaseDisplay).view)
    // The end of one begins the next.
    while (views.some(view => !!noticeOn(view.runs[0].part)))
        for (const view of views) dismissNotices(view)
}

function warn(error: unknown): void {
    console.warn(`stored content is not shown: ${(error as Error).message}`)
}

/** Carries what the displays show across a planned reboot. */
export class DisplayMemory {
    /** Whether any display has its content back. */
    hasRestored = false
    private stored: Record<string, Shown>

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
        return !!this.stored?.[keyOf(name)]
    }

    /** Shows what was stored under each name. */
    async restore(displays: Named[]): Promise<void> {
        for (const named of displays) {
            const { name, display, text } = named
            if (!this.holds(name)) continue
            try {
                await showAgain(display, this.stored[keyOf(name)], text)
                this.hasRestored = true
            } catch (error) {
                warn(error)
                await display.clear()
                await display.setBrightness(1)
            }
        }
        this.stored = undefined
    }

    /** Each display has an equal share of the record. With up to five, that holds all that a client can write. */
    async save(displays: Named[]): Promise<void> {
        dropNotices(displays)
        const share = Math.floor(
            (MOST_JSON_BYTES - "{}".length) / displays.length,
        )
        const json = ["{"]
        for (const named of displays) {
            const key = `${json.length > 1 ? "," : ""}"${keyOf(named.name)}":`
            const display = named.display as BaseDisplay
            const shown = describe(display, share - key.length, named.text)
            json.push(key + JSON.stringify(shown))
        }
        json.push("}")
        await this.record.write(json)
    }
}
