import { checkInteger } from "../checks"
import { Font, SPACE, STAND_IN } from "./font"
import { Kind, kindOf } from "./kinds"
import { plainForm } from "./plain"

const LONGEST_TEXT = 4000
/** How many code points a write looks at, besides the ASCII in view. Each takes up to a millisecond. */
export const WRITE_BUDGET = 256
const LONGEST_SPELLING = 16
const FIRST_EMOJI = 0x2190

type Glyphs = Pick<Font, "glyphOf">

/** Throws unless `text` is a string of an allowed length. */
export function checkText(text: string, longest = LONGEST_TEXT): void {
    if (typeof text !== "string") throw new TypeError("text must be a string")
    if (text.length > longest)
        checkInteger("the length of text", text.length, 0, longest)
}

/** Most text has a glyph for each code point, and needs no `TextCursor`. Undefined for any other. */
export function simpleGlyphs(text: string, font: Glyphs): Buffer {
    // JSON escapes control characters, so it tells of printable ASCII without a loop.
    if (JSON.stringify(text).byteLength === text.length + 2)
        return Buffer.from(text)
    const glyphs = Buffer.alloc(text.length)
    for (let i = 0; i < glyphs.length; i++) {
        let glyph = text.charCodeAt(i)
        if (glyph < SPACE || glyph > STAND_IN) glyph = font.glyphOf(text[i])
        if (glyph < 0) return undefined
        glyphs[i] = glyph
    }
    return glyphs
}

/**
 * A cursor that folds a text to glyphs: one for each character as a reader sees it, or those of its
 * plain form. It goes only as far as it has room and budget, so the text's length costs nothing.
 *
 * @devsWhenUsed
 */
export class TextCursor {
    readonly glyphs: number[] = []
    /** Where each glyph's character starts in the text. Blanks before the text are below 0. */
    readonly starts: number[] = []
    /** The next code point. */
    next = 0
    /** Where the text ends, less the line ends and invisible characters there. */
    end: number
    /** The same, less spaces too. */
    visibleEnd: number
    /** How many more code points that are not ASCII it may look at. */
    budget: number
    /** With a gap, that many blanks follow the text, and then it starts again. */
    gap = 0
    /** Whether its first glyph is no longer that of the text. */
    hasMoved = false
    /** The last character so far, or "" if it is ASCII. */
    private spelling = ""
    private lastKind = Kind.Visible

    constructor(
        private text: string,
        private font: Glyphs,
        readonly room: number,
    ) {
        let end = text.length
        let visibleEnd = end
        let budget = WRITE_BUDGET
        for (; visibleEnd && budget; visibleEnd--, budget--) {
            const kind = kindOf(text.charCodeAt(visibleEnd - 1))
            const isVisible =
                kind === Kind.Visible ||
                kind === Kind.Mark ||
                kind === Kind.FlagLetter
            if (isVisible) break
            if (kind !== Kind.Space && end === visibleEnd) end--
        }
        this.end = end
        this.visibleEnd = visibleEnd
        this.budget = Math.max(budget, room)
    }

    /** Folds on until the room is full, the text ends or the budget does. Returns all its glyphs. */
    fold(): Buffer {
        const { text, glyphs, starts, room, end } = this
        const { glyphOf } = this.font
        let at = this.next
        for (; glyphs.length < room; at++) {
            if (at >= end) {
                if (!this.gap) break
                at = -this.gap
            }
            const code = at < 0 ? SPACE : text.charCodeAt(at)
            let glyph = code
            let spelling = ""
            if (code < SPACE || code >= STAND_IN) {
                if (this.budget <= 0) break
                this.budget--
                spelling = text[at]
                const kind = kindOf(code)
                const isLetter = kind === Kind.Visible && code < FIRST_EMOJI
                if (!isLetter && this.absorb(spelling, kind, at)) continue
                this.lastKind = kind
                const isBlank = kind === Kind.Space || kind === Kind.LineEnd
                glyph = isBlank ? SPACE : glyphOf(spelling)
            }
            this.spelling = spelling
            if (glyph < 0) this.addPlainForm(spelling, at)
            else {
                starts[glyphs.length] = at
                glyphs[glyphs.length] = glyph
            }
        }
        this.next = at
        return Buffer.from(glyphs)
    }

    /** Forgets the first glyphs, which makes room for more. */
    drop(count: number): void {
        this.glyphs.insert(0, -count)
        this.starts.insert(0, -count)
        this.hasMoved = true
    }

    /** Forgets all its glyphs, and goes on from that code point. */
    moveTo(at: number): void {
        this.drop(this.glyphs.length)
        this.next = at
        this.hasMoved = at !== 0
    }

    /** Leaves out the spaces at the end of the text. */
    endAtVisible(): void {
        const { starts } = this
        this.end = this.visibleEnd
        while (starts[starts.length - 1] >= this.end) {
            starts.insert(starts.length - 1, -1)
            this.glyphs.insert(starts.length, -1)
        }
    }

    /** Starts again from the first glyph of another cursor, if this text is long enough for that. */
    goOnFrom(other: TextCursor): void {
        const at = other.starts[0]
        if (!(at < this.end)) return
        this.moveTo(at)
        this.fold()
        // It may have been half way through a plain form, such as the "ss" of ß.
        let left = 1
        while (other.starts[left] === at) left++
        while (this.starts[left] === at) this.drop(1)
    }

    /** Takes in a code point that starts no character of its own. Returns false for any other. */
    private absorb(point: string, kind: Kind, at: number): boolean {
        const { lastKind } = this
        switch (kind) {
            case Kind.Mark:
                if (!(this.starts[this.starts.length - 1] >= 0)) return false
                break
            case Kind.Space:
                return false
            case Kind.LineEnd:
                return point === "\r" && this.text[at + 1] === "\n"
            case Kind.Invisible:
                return true
            case Kind.Joiner:
                if (this.spelling.byteLength > 2) this.lastKind = kind
                return true
            default: {
                const endsFlag = kind === Kind.FlagLetter && lastKind === kind
                if (!this.spelling || !(endsFlag || lastKind === Kind.Joiner))
                    return false
            }
        }
        this.extendLast(point)
        return true
    }

    /** The last character keeps its glyphs, unless the font has one for all of it. */
    private extendLast(point: string): void {
        const { glyphs, starts } = this
        this.lastKind = Kind.Visible
        if (this.spelling.length >= LONGEST_SPELLING) return
        let first = glyphs.length - 1
        this.spelling =
            (this.spelling || String.fromCharCode(glyphs[first])) + point
        const glyph = this.font.glyphOf(this.spelling)
        if (glyph < 0) return
        for (; starts[first - 1] === starts[first]; first--) {
            glyphs.insert(first, -1)
            starts.insert(first, -1)
        }
        glyphs[first] = glyph
    }

    private addPlainForm(point: string, at: number): void {
        // Looking for it takes as long again.
        this.budget--
        const plain = plainForm(point) ?? String.fromCharCode(STAND_IN)
        for (let i = 0; i < plain.length; i++) {
            let glyph = plain.charCodeAt(i)
            if (glyph > STAND_IN) glyph = this.font.glyphOf(plain[i])
            if (glyph < 0) this.addPlainForm(plain[i], at)
            else {
                this.glyphs.push(glyph)
                this.starts.push(at)
            }
        }
    }
}

/** The glyphs of a text of up to `WRITE_BUDGET` code points. It stops once it has `room` of them. */
export function foldText(text: string, font: Glyphs, room: number): Buffer {
    const simple = text.length <= room && simpleGlyphs(text, font)
    return simple || new TextCursor(text, font, room).fold()
}
