import { Alphabet, combine } from "../../text/dots/alphabet"
import { cyrillicLetters } from "../../text/dots/cyrillic"
import { LETTER_NUMBERS, NumberPool } from "../../text/dots/font"
import { greekLetters } from "../../text/dots/greek"
import { foldsUnderWay } from "../../text/fold"
import { FIRST_EXTRA } from "../../text/font"
import { Activity, Line } from "../line"
import { HdspLine } from "./line"

/** An alphabet for the `fonts` option. It is a function so that only a program that imports it has it. */
export type HDSP253xFont = (line: HdspLine) => void

/** What a line shows or is going to, with its scroll and its fields. */
function glyphsIn(line: Line): Buffer {
    const activity = line.activity as { text?: Buffer; works?: Activity[] }
    let glyphs = line.cells.concat(activity?.text ?? hex``)
    for (const work of activity?.works ?? [])
        if (work instanceof Line) glyphs = glyphs.concat(glyphsIn(work))
    return glyphs
}

/** Takes back the numbers of letters that no text of a display has any more. */
class Pool implements NumberPool {
    /** 1 for each number that a text may have which is not in the display yet. */
    private kept = Buffer.alloc(LETTER_NUMBERS)

    constructor(private line: HdspLine) {}

    keep(number: number): void {
        this.kept[number] = 1
    }

    settle(): void {
        if (!foldsUnderWay) this.kept.fillAt(0, LETTER_NUMBERS, 0)
    }

    reclaim(): number {
        const { kept, line } = this
        let inUse: Buffer
        for (let number = 0; (number = kept.indexOf(0, number)) >= 0;) {
            kept[number] = 1
            if (!inUse) inUse = line.font.userGlyphs.concat(glyphsIn(line))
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
