import { accents } from "./accents"
import { foldText } from "./fold"
import { FIRST_EXTRA, SPACE, STAND_IN } from "./font"
import { Kind, kindOf } from "./kinds"

const MOST_CODE_POINTS = 64

// Signs that Unicode counts as these letters. Text with the sign finds the letter's glyph by its plain form.
const SIGNS = "\u00b5\u2126\u212a\u212b"
const LETTERS = "μΩKÅ"
// The order of two marks matters only if both stand on the same side.
const MARKS_NOT_ABOVE =
    "\u031b\u0323\u0324\u0325\u0326\u0327\u0328\u032d\u032e\u0330\u0331"

const FIRST_SYLLABLE = 0xac00
const FIRST_INITIAL = 0x1100
const FIRST_VOWEL = 0x1161
const NO_FINAL = 0x11a7
const INITIALS = 19
const VOWELS = 21
const FINALS = 28

/** A font with a glyph for every visible character, which notes the last that it was asked for. */
class Listener {
    heard: string = undefined

    glyphOf(character: string): number {
        const isVisible = kindOf(character.charCodeAt(0)) === Kind.Visible
        if (character.length === 1 && !isVisible) return -1
        this.heard = character
        return FIRST_EXTRA
    }
}

/** A letter as a simpler one and its last mark, or undefined. A Korean syllable comes apart by rule. */
function split(letter: string): string {
    const syllable = letter.charCodeAt(0) - FIRST_SYLLABLE
    if (syllable >= 0 && syllable < INITIALS * VOWELS * FINALS) {
        const open = Math.idiv(syllable, FINALS)
        const final = syllable - open * FINALS
        const initial = Math.idiv(open, VOWELS)
        return final
            ? String.fromCharCode(
                  FIRST_SYLLABLE + open * FINALS,
                  NO_FINAL + final,
              )
            : String.fromCharCode(
                  FIRST_INITIAL + initial,
                  FIRST_VOWEL + open - initial * VOWELS,
              )
    }
    for (const row of accents()) {
        const base = row[1][row[2].indexOf(letter)]
        if (base) return base + row[0]
    }
    return undefined
}

/** The reverse of `split`. */
function join(letter: string, mark: string): string {
    const code = letter.charCodeAt(0)
    const markCode = mark.charCodeAt(0)
    const open = (code - FIRST_INITIAL) * VOWELS + markCode - FIRST_VOWEL
    const syllable = String.fromCharCode(
        code < FIRST_SYLLABLE
            ? FIRST_SYLLABLE + open * FINALS
            : code + markCode - NO_FINAL,
    )
    if (split(syllable) === letter + mark) return syllable
    const row = accents().find(row => row[0] === mark)
    return row && row[2][row[1].indexOf(letter)]
}

/** Adds `spelling`, and what it becomes as each mark in turn joins the letter. */
function addJoined(spellings: string[], spelling: string): void {
    spellings.push(spelling)
    const letter = spelling.length > 1 && join(spelling[0], spelling[1])
    if (letter) addJoined(spellings, letter + spelling.slice(2))
}

/**
 * Every spelling by which a `TextCursor` may ask a font for `character`, the shortest first. Throws
 * unless it is one visible character.
 */
export function spellingsOf(character: string): string[] {
    const listener = new Listener()
    const isShort =
        typeof character === "string" && character.length <= MOST_CODE_POINTS
    const glyphs = foldText(isShort ? character : "", listener, 2)
    if (glyphs.length !== 1 || glyphs[0] === SPACE || glyphs[0] === STAND_IN)
        throw new RangeError("character must be one visible character")
    let apart = listener.heard ?? glyphs.toString()
    apart = LETTERS[SIGNS.indexOf(apart)] ?? apart
    for (let pair = split(apart[0]); pair; pair = split(apart[0]))
        apart = pair + apart.slice(1)

    const spellings: string[] = []
    addJoined(spellings, apart)
    if (
        apart.length === 3 &&
        MARKS_NOT_ABOVE.indexOf(apart[1]) !== MARKS_NOT_ABOVE.indexOf(apart[2])
    )
        addJoined(spellings, apart[0] + apart[2] + apart[1])
    for (let i = 1; i < spellings.length; i++)
        if (spellings[i].length < spellings[0].length) {
            const shorter = spellings[i]
            spellings[i] = spellings[0]
            spellings[0] = shorter
        }
    return spellings
}
