import { sleep } from "@devicescript/core"
import { Font, SPACE, STAND_IN } from "./font"
import { Kind, kindOf } from "./kinds"
import { plainForm } from "./plain"

const LONGEST_TEXT = 256
/** In code points. The longest emoji has ten. */
const LONGEST_SPELLING = 16
const FIRST_EMOJI = 0x2190
// A code point can take over a millisecond, and other fibers must not wait long.
const BETWEEN_PAUSES = 8

/** One glyph for each character as a reader sees it, or those of its plain form. Throws if `text` is no text. */
export async function foldText(
    text: string,
    font: Pick<Font, "glyphOf">,
): Promise<Buffer> {
    if (typeof text !== "string") throw new TypeError("text must be a string")
    const { length } = text
    if (length > LONGEST_TEXT)
        throw new RangeError(`text is over ${LONGEST_TEXT} characters`)
    // Most text is printable ASCII. JSON escapes control characters, so it tells without a loop.
    if (JSON.stringify(text).byteLength === length + 2) return Buffer.from(text)

    // No plain form has more characters than its original has bytes.
    const glyphs = Buffer.alloc(text.byteLength)
    let count = 0
    let countBeforeLineEnds = 0
    // The last character: its first glyph, and its spelling so far, which is left empty for ASCII.
    let start = 0
    let spelling = ""
    let previous = Kind.Visible
    for (let i = 0; i < length; i++) {
        if (i && !(i & (BETWEEN_PAUSES - 1))) await sleep(0)
        const code = text.charCodeAt(i)
        let kind = Kind.Visible
        if (code >= SPACE && code < STAND_IN) {
            glyphs[(start = count++)] = code
            spelling = ""
        } else {
            const point = text[i]
            const glyph = font.glyphOf(point)
            if (glyph < 0) kind = kindOf(code)
            const endsFlag = kind === Kind.FlagLetter && previous === kind
            if (kind === Kind.Invisible) continue
            if (kind === Kind.Joiner) {
                if (spelling && spelling.charCodeAt(0) >= FIRST_EMOJI)
                    previous = kind
                continue
            }
            if (
                endsFlag ||
                (kind === Kind.Mark && count) ||
                (previous === Kind.Joiner && code >= FIRST_EMOJI)
            ) {
                // The character goes on. It keeps its glyph, unless there is one for all of it.
                kind = Kind.Visible
                spelling =
                    (spelling || String.fromCharCode(glyphs[start])) + point
                const whole =
                    spelling.length > LONGEST_SPELLING
                        ? -1
                        : font.glyphOf(spelling)
                if (whole >= 0) glyphs[(count = start + 1) - 1] = whole
            } else if (point !== "\n" || spelling !== "\r") {
                start = count
                spelling = point
                if (glyph >= 0) glyphs[count++] = glyph
                else if (kind === Kind.Space || kind === Kind.LineEnd)
                    glyphs[count++] = SPACE
                else count = appendPlainForm(glyphs, count, point, font)
            } else spelling = point
        }
        if (kind !== Kind.LineEnd) countBeforeLineEnds = count
        previous = kind
    }
    return glyphs.slice(0, countBeforeLineEnds)
}

/** For a code point that has no glyph. Returns the new count. */
function appendPlainForm(
    glyphs: Buffer,
    count: number,
    point: string,
    font: Pick<Font, "glyphOf">,
): number {
    const plain = plainForm(point) ?? "\x7f"
    for (let i = 0; i < plain.length; i++) {
        let glyph = plain.charCodeAt(i)
        if (glyph > STAND_IN) glyph = font.glyphOf(plain[i])
        if (glyph < 0) count = appendPlainForm(glyphs, count, plain[i], font)
        else glyphs[count++] = glyph
    }
    return count
}
