import { FIRST_EXTRA, Font } from "../text/font"
import { Kind, kindOf } from "../text/kinds"
import { plainForm } from "../text/plain"
import { LARGEST_PAYLOAD } from "./service"

const MOST_EXTRAS = 256 - FIRST_EXTRA
const FIRST_SYMBOL = 0x2190
/** An HDSP draws these in one cell. It spells out the other ligatures, and so must a layout for it. */
const ONE_CELL_LIGATURES = "ßÆæŒœÞþ"

/**
 * Numbers the characters of a text for a character screen, which has the glyphs itself. Any run of
 * cells then reads back as a message that takes just those cells.
 */
export class ScreenFont implements Font {
    readonly isDots = true
    readonly numerals = Buffer.from("0123456789ABCDEF- .")
    private extras: string[] = []
    /** The extras' indexes, the one that was asked for longest ago first. */
    private byAge: number[] = []

    constructor(private width: number) {}

    glyphOf(character: string): number {
        if (!this.takesOneCell(character)) return -1
        const { extras, byAge } = this
        let index = extras.indexOf(character)
        if (index < 0)
            index = extras.length < MOST_EXTRAS ? extras.length : byAge[0]
        if (index < extras.length) byAge.insert(byAge.indexOf(index), -1)
        byAge.push(index)
        extras[index] = character
        return FIRST_EXTRA + index
    }

    cellsFor(glyphs: Buffer): Buffer {
        return glyphs
    }

    textOf(cell: number): string {
        return this.extras[cell - FIRST_EXTRA] ?? String.fromCharCode(cell)
    }

    private takesOneCell(character: string): boolean {
        const code = character.charCodeAt(0)
        if (character.byteLength * this.width > LARGEST_PAYLOAD) return false
        // A joined emoji comes without its joiners, so only its first piece can be passed on.
        if (character.length > 1 && code >= FIRST_SYMBOL) return false
        if (character.includes("\ufffd") || kindOf(code) !== Kind.Visible)
            return false
        return (
            !(plainForm(character[0])?.length > 1) ||
            ONE_CELL_LIGATURES.includes(character)
        )
    }
}
