import { sleep } from "@devicescript/core"
import { checkInteger } from "../checks"
import { Font, SPACE, STAND_IN } from "./font"
import { Kind, kindOf } from "./kinds"
import { plainForm } from "./plain"

const LONGEST_TEXT = 256
const STAND_IN_TEXT = "\x7f"
const FIRST_EMOJI = 0x2190
// A sleeping fiber may get its turn only at the third pause, so pauses are a few milliseconds apart.
const BETWEEN_PAUSES = 8

/** While there is one, a font may have given out glyphs that no display has yet. */
export let foldsUnderWay = 0

/** One glyph for each character as a reader sees it, or those of its plain form. Throws if `text` is no text. */
export async function foldText(
    text: string,
    font: Pick<Font, "glyphOf">,
): Promise<Buffer> {
    if (typeof text !== "string") throw new TypeError("text must be a string")
    const { length } = text
    if (length > LONGEST_TEXT)
        checkInteger("the length of text", length, 0, LONGEST_TEXT)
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
    foldsUnderWay++
    for (let i = 0; i < length; i++) {
        if (i) if (!(i & (BETWEEN_PAUSES - 1))) await sleep(0)
        const code = text.charCodeAt(i)
        if (code >= SPACE && code < STAND_IN) {
            glyphs[(start = count)] = code
            countBeforeLineEnds = ++count
            spelling = ""
            previous = Kind.Visible
            continue
        }
        const point = text[i]
        let glyph = font.glyphOf(point)
        let kind = Kind.Visible
        if (glyph < 0) {
            // What has no glyph takes a millisecond or more.
            await sleep(0)
            kind = kindOf(code)
        }
        if (kind === Kind.Joiner) {
            if (spelling.byteLength > 2) previous = kind
            continue
        }
        if (kind === Kind.Invisible) continue
        if (kind === Kind.LineEnd) if (text.slice(i, i + 2) === "\r\n") continue
        if (
            kind === Kind.Mark
                ? count
                : previous === Kind.Joiner
                  ? code >= FIRST_EMOJI
                  : previous === kind && kind === Kind.FlagLetter
        ) {
            // The character goes on. It keeps its glyph, unless there is one for all of it.
            kind = Kind.Visible
            spelling = (spelling || String.fromCharCode(glyphs[start])) + point
            glyph = font.glyphOf(spelling)
            if (glyph >= 0) count = start
        } else {
            start = count
            spelling = point
            if (kind === Kind.Space || kind === Kind.LineEnd) glyph = SPACE
            else if (glyph < 0) {
                const plain = await foldText(
                    plainForm(point) ?? STAND_IN_TEXT,
                    font,
                )
                glyphs.blitAt(count, plain, 0, plain.length)
                count += plain.length
            }
        }
        if (glyph >= 0) glyphs[count++] = glyph
        if (kind !== Kind.LineEnd) countBeforeLineEnds = count
        previous = kind
    }
    foldsUnderWay--
    return glyphs.slice(0, countBeforeLineEnds)
}
