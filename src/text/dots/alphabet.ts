/**
 * Characters that are loaded into the chip when shown. A function makes each alphabet, because a
 * table outside one goes into every program, used or not.
 */
export interface Alphabet {
    /** All alphabets together may have 254, since `DotFont` keeps a letter's place in a byte. */
    characters: string
    /** Each letter that can also be typed as a letter and a combining accent, followed by those two. */
    accented: string
    /** Five for each character. No glyph has over 20 dots, so no text is dimmed. */
    columns: Buffer
}

export function combine(first: Alphabet, second: Alphabet): Alphabet {
    if (first.characters.indexOf(second.characters) >= 0) return first
    return {
        characters: first.characters + second.characters,
        accented: first.accented + second.accented,
        columns: first.columns.concat(second.columns),
    }
}
