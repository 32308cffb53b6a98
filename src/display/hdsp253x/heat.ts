import { USER_SLOTS } from "../../text/dots/font"
import { ROWS } from "../../text/dots/shape"
import { SPACE } from "../../text/font"
import { CELLS, CONTROL_AT, SLOT_BYTES, SLOTS_AT, UDC, UNKNOWN } from "./memory"

/** Lit dots that one HDSP-253x bears at full brightness. */
const RATED_DOTS = 160
/** The sheet's heaviest ROM characters have this many dots. The chip cannot tell how many one has. */
const ROM_DOTS = 20
const DARK = 7
const BRIGHTNESS_BITS = 7

/** By the brightness bits of the control word. A table outside a function would go into every program. */
function percents(): Buffer {
    return hex`64 50 35 28 1b 14 0d 00`
}

/** The brightness bits nearest to `level`, 0 to 1. */
export function brightnessBits(level: number): number {
    if (level === 0) return DARK
    const percent = percents()
    let bits = 0
    while (bits < DARK - 1 && level * 200 < percent[bits] + percent[bits + 1])
        bits++
    return bits
}

/** The most dots that may be lit under a control word. */
function bearableDots(control: number): number {
    return Math.idiv(
        RATED_DOTS * 100,
        percents()[control & BRIGHTNESS_BITS] || 1,
    )
}

/** The control word, dimmed as far as it takes to bear `dots`. */
function coolEnough(control: number, dots: number): number {
    while (dots > bearableDots(control)) control++
    return control
}

/** The bits that are set in two words of rows. Adding them up in pairs takes a third of the time of a loop. */
function countDots(top: number, bottom: number): number {
    top -= (top >> 1) & 0x55555555
    bottom -= (bottom >> 1) & 0x55555555
    const fours =
        (top & 0x33333333) +
        ((top >> 2) & 0x33333333) +
        (bottom & 0x33333333) +
        ((bottom >> 2) & 0x33333333)
    return Math.imul((fours + (fours >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24
}

/** How far a slot's dots rise above their number before, as its rows at `at` are written from the top. */
function riseOf(wanted: Buffer, held: Buffer, at: number): number {
    const dotsInRow = hex`00 01 01 02 01 02 02 03 01 02 02 03 02 03 03 04 01 02 02 03 02 03 03 04 02 03 03 04 03 04 04 05`
    let change = 0
    let rise = 0
    for (const end = at + ROWS; at < end; at++) {
        change += dotsInRow[wanted[at]] - dotsInRow[held[at] & 0x1f]
        if (change > rise) rise = change
    }
    return rise
}

/** What the heat guard needs of a screen. */
export interface Guarded {
    readonly wanted: Buffer
    readonly held: Buffer
    /** The dots in each slot, and a bit for each slot with more than a ROM character has. */
    readonly slotDots: Buffer
    heavySlots: number
    setControl(word: number): void
}

/**
 * Follows the lit dots through a pass that is about to load the first `count` of `slots` and then write
 * the characters, and dims the chip now if any cycle would be too hot. Returns `control`, dimmed to
 * what the new content bears.
 */
export function guardHeat(
    screen: Guarded,
    slots: Buffer,
    count: number,
    control: number,
): number {
    const { wanted, held, slotDots } = screen
    const limit = bearableDots(held[CONTROL_AT])
    // Both by character code.
    const inView = Buffer.alloc(UNKNOWN + 1)
    const dots = Buffer.alloc(UNKNOWN + 1)
    dots.fillAt(0, UDC, ROM_DOTS)
    dots[SPACE] = 0
    dots.blitAt(UDC, slotDots, 0, USER_SLOTS)
    let lit = 0
    for (let i = 0; i < CELLS; i++) {
        const code = held[i]
        lit += dots[code]
        inView[code]++
    }
    let peak = lit
    for (let load = 0; load < count; load++) {
        const slot = slots[load]
        const at = SLOTS_AT + slot * SLOT_BYTES
        const cells = inView[UDC | slot]
        const top = wanted.getAt(at, "i32")
        const bottom = wanted.getAt(at + 4, "i32")
        const now = countDots(top, bottom)
        // Old and new rows mix for a while. That is dear to follow, so two cheaper bounds come first.
        if (lit + cells * now > limit) {
            const gained = countDots(
                top & ~held.getAt(at, "i32"),
                bottom & ~held.getAt(at + 4, "i32"),
            )
            if (lit + cells * gained > limit)
                peak = Math.max(peak, lit + cells * riseOf(wanted, held, at))
        }
        lit += cells * (now - slotDots[slot])
        dots[UDC | slot] = slotDots[slot] = now
        if (now > ROM_DOTS) screen.heavySlots |= 1 << slot
        else screen.heavySlots &= ~(1 << slot)
    }
    // From picture to picture the codes stay, which two words tell.
    if (
        wanted.getAt(0, "i32") !== held.getAt(0, "i32") ||
        wanted.getAt(4, "i32") !== held.getAt(4, "i32")
    )
        for (let i = 0; i < CELLS; i++) {
            lit += dots[wanted[i]] - dots[held[i]]
            if (lit > peak) peak = lit
        }
    if (peak > limit) screen.setControl(coolEnough(control, peak))
    return coolEnough(control, lit)
}
