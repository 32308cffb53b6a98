import { Alphabet, combine } from "../../text/dots/alphabet"
import { cyrillicLetters } from "../../text/dots/cyrillic"
import { LETTER_NUMBERS, NumberPool } from "../../text/dots/font"
import { greekLetters } from "../../text/dots/greek"
import { FIRST_EXTRA } from "../../text/font"
import { Message } from "../message"
import { HdspLine } from "./line"

/** An alphabet for the `fonts` option. It is a function so that only a program that imports it has it. */
export type HDSP253xFont = (line: HdspLine) => void

// More than the letters that one write folds, which are in no cell yet.
const SPARED_NUMBERS = 48

/** What a line shows or is about to. */
function glyphsIn(line: HdspLine): Buffer {
    let glyphs = line.font.userGlyphs.concat(line.part.cells)
    for (const activity of line.part.activities)
        if (activity instanceof Message && activity.folder)
            glyphs = glyphs.concat(Buffer.from(activity.folder.glyphs))
    return glyphs
}

/** Takes back the numbers of letters that a display no longer shows. */
class Pool implements NumberPool {
    /** The one that text asked for longest ago comes first. */
    private byAge = Buffer.alloc(LETTER_NUMBERS)

    constructor(private line: HdspLine) {
        for (let i = 0; i < LETTER_NUMBERS; i++) this.byAge[i] = i
    }

    keep(number: number): void {
        const { byAge } = this
        byAge.rotate(1, byAge.indexOf(number), LETTER_NUMBERS)
    }

    reclaim(): number {
        const { byAge, line } = this
        const inUse = glyphsIn(line)
        for (let i = 0; i < LETTER_NUMBERS - SPARED_NUMBERS; i++) {
            const number = byAge[i]
            if (inUse.indexOf(FIRST_EXTRA + number) >= 0) continue
            line.outdate(FIRST_EXTRA + number)
            return number
        }
        return -1
    }
}

function addAlphabet(line: HdspLine, alphabet: Alphabet): void {
    const { font } = line
    font.alphabet = combine(font.alphabet, alphabet)
    font.pool = new Pool(line)
}

/** For the `fonts` of an HDSP: Russian, Ukrainian, Belarusian and Bulgarian. */
export function cyrillic(line: HdspLine): void {
    addAlphabet(line, cyrillicLetters())
}

/** For the `fonts` of an HDSP: modern Greek, with its accents. */
export function greek(line: HdspLine): void {
    addAlphabet(line, greekLetters())
}
