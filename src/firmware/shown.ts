// What one display shows, as the stored record has it.
import { checkInteger } from "../checks"
import { dotsIn } from "../chips/hdsp253x/picture"
import { WiredDisplay } from "../chips/wired-display"
import { BaseDisplay } from "../display/base"
import { blinkAsDisplay } from "../display/blink"
import { messageIn } from "../display/message"
import { putBrightness } from "../display/put"
import { Display, HDSP253xDisplay, SegmentDisplay } from "../index"

// Numbers print with six digits, so brightness is stored in the steps of its register.
const FULL_BRIGHTNESS = 65536
// All that a client can write.
const LONGEST_TEXT_BYTES = 236

/** It has one of `text`, `dots` and `segments`, each as bytes in hex, or none while the display has its first text. */
export interface Shown {
    brightness: number
    text?: string
    dots?: string
    segments?: string
    colon?: boolean
    blink?: boolean
    /** The spare outputs that are on. */
    outputs?: number[]
}

/** The UTF-8 of as many whole characters as fit. */
function keptOf(text: string, bytes: number): Buffer {
    let kept = text.slice(0, bytes)
    while (kept.byteLength > bytes) kept = kept.slice(0, kept.length - 1)
    return Buffer.from(kept)
}

/** A text is cut so that the JSON of it all has at most `roomBytes`. */
export function describe(
    display: BaseDisplay,
    roomBytes: number,
    firstText?: string,
): Shown {
    const { view } = display
    const brightness = Math.round(display.getBrightness() * FULL_BRIGHTNESS)
    const shown: Shown = { brightness }
    if (view.colonPart) shown.colon = view.colonPart.content.isColonLit
    if (blinkAsDisplay(view.runs)) shown.blink = true
    const outputs = (display as WiredDisplay).driver?.leds?.sparesOn
    if (outputs?.length) shown.outputs = outputs

    const text = messageIn(view)?.text
    if (text === undefined) {
        if (view.font.isDots) shown.dots = dotsIn(view).toString("hex")
        else shown.segments = view.content().toString("hex")
    } else if (text !== firstText) {
        shown.text = ""
        const fitting = (roomBytes - JSON.stringify(shown).length) >> 1
        const bytes = Math.max(0, Math.min(fitting, LONGEST_TEXT_BYTES))
        shown.text = keptOf(text, bytes).toString("hex")
    }
    return shown
}

export async function showAgain(
    display: Display,
    shown: Shown,
    firstText?: string,
): Promise<void> {
    const steps = checkInteger(
        "brightness",
        shown.brightness,
        0,
        FULL_BRIGHTNESS,
    )
    // Neither is sent by itself: that would blank what the chip still shows.
    putBrightness((display as BaseDisplay).view, steps / FULL_BRIGHTNESS)
    for (const output of shown.outputs ?? [])
        (display as WiredDisplay).driver.leds.switchOutput(output, true)

    const { text, dots, segments } = shown
    if (text !== undefined)
        await display.showText(Buffer.from(text, "hex").toString())
    else if (dots !== undefined)
        await (display as HDSP253xDisplay).showDots(Buffer.from(dots, "hex"))
    else if (segments !== undefined)
        await (display as SegmentDisplay).showSegments(
            Buffer.from(segments, "hex"),
        )
    else if (firstText !== undefined) await display.showText(firstText)
    else throw new Error("it has no content")
    if (shown.colon !== undefined)
        await (display as SegmentDisplay).setColon(shown.colon)
    if (shown.blink) await display.setBlink(true)
}
