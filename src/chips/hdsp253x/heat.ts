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
 * Follows the lit dots through a send that is about to load `slots` and then write the characters,
 * and dims the chip now if any cycle would be too hot. Returns `control`, dimmed to what the new
 * content bears.
 */
export function guardHeat(
    screen: Guarded,
    slots: number[],
    control: number,
): number {
    const { wanted, held, slotDots } = screen
    const limit = bearableDots(held[CONTROL_AT])
    const dotsInRow = hex`00 01 01 02 01 02 02 03 01 02 02 03 02 03 03 04 01 02 02 03 02 03 03 04 02 03 03 04 03 04 04 05`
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
    for (const slot of slots) {
        const cells = inView[UDC | slot]
        const at = SLOTS_AT + slot * SLOT_BYTES
        let total = 0
        for (let row = at; row < at + ROWS; row++) {
            const count = dotsInRow[wanted[row]]
            total += count
            if (!cells) continue
            // Old and new rows mix while a slot in view is written from the top.
            lit += cells * (count - dotsInRow[held[row] & 0x1f])
            if (lit > peak) peak = lit
        }
        dots[UDC | slot] = slotDots[slot] = total
        if (total > ROM_DOTS) screen.heavySlots |= 1 << slot
        else screen.heavySlots &= ~(1 << slot)
    }
    for (let i = 0; i < CELLS; i++)
        if (wanted[i] !== held[i]) {
            lit += dots[wanted[i]] - dots[held[i]]
            if (lit > peak) peak = lit
        }
    if (peak > limit) screen.setControl(coolEnough(control, peak))
    return coolEnough(control, lit)
}
