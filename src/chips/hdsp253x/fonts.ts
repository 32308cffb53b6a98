import { Stage } from "../../display/lit"
import { Message } from "../../display/message"
import { Cover } from "../../display/notice"
import { noticesFor } from "../../display/notices"
import { Part } from "../../display/part"
import { View } from "../../display/view"
import { Alphabet, combine } from "../../text/dots/alphabet"
import { cyrillicLetters } from "../../text/dots/cyrillic"
import { DotFont, LETTER_NUMBERS, NumberPool } from "../../text/dots/font"
import { greekLetters } from "../../text/dots/greek"
import { latinExtendedLetters } from "../../text/dots/latin-extended"
import { FIRST_EXTRA } from "../../text/font"
import { HdspDriver } from "./driver"

/** An alphabet for the `fonts` option. It is a function so that only a program that imports it has it. */
export type HDSP253xFont = (display: View) => void

// More than the letters that one write folds, which are in no cell yet.
const SPARED_NUMBERS = 48

/** What a part and its notices show, or are about to. */
function glyphsIn(part: Part): Buffer {
    let glyphs = part.content.cells
    for (const activity of part.activities)
        if (activity instanceof Message && activity.cursor)
            glyphs = glyphs.concat(Buffer.from(activity.cursor.glyphs))
    for (const notice of noticesFor(part))
        if (notice.cells) glyphs = glyphs.concat(notice.cells)
    const cover = part.steps[Stage.Notice] as Cover
    return cover ? glyphs.concat(glyphsIn(cover.part)) : glyphs
}

/** Takes back the numbers of letters that a display no longer shows. */
class Pool implements NumberPool {
    /** The one that text asked for longest ago comes first. */
    private byAge = Buffer.alloc(LETTER_NUMBERS)

    constructor(
        private font: DotFont,
        private part: Part,
    ) {
        for (let i = 0; i < LETTER_NUMBERS; i++) this.byAge[i] = i
    }

    keep(number: number): void {
        const { byAge } = this
        byAge.rotate(1, byAge.indexOf(number), LETTER_NUMBERS)
    }

    reclaim(): number {
        const { byAge, part } = this
        const inUse = this.font.userGlyphs.concat(glyphsIn(part))
        for (let i = 0; i < LETTER_NUMBERS - SPARED_NUMBERS; i++) {
            const number = byAge[i]
            if (inUse.indexOf(FIRST_EXTRA + number) >= 0) continue
            ;(part.driver as HdspDriver).outdate(FIRST_EXTRA + number)
            return number
        }
        return -1
    }
}

function addAlphabet(display: View, alphabet: Alphabet): void {
    const font = display.font as DotFont
    font.alphabet = combine(font.alphabet, alphabet)
    font.pool = new Pool(font, display.runs[0].part)
}

/** For the `fonts` of an HDSP: the Latin letters of central and eastern Europe, and of Turkish. */
export function latinExtended(display: View): void {
    addAlphabet(display, latinExtendedLetters())
}

/** For the `fonts` of an HDSP: Russian, Ukrainian, Belarusian and Bulgarian. */
export function cyrillic(display: View): void {
    addAlphabet(display, cyrillicLetters())
}

/** For the `fonts` of an HDSP: modern Greek, with its accents. */
export function greek(display: View): void {
    addAlphabet(display, greekLetters())
}
