/** What a code point is to a reader, as its letter in `RANGES`. */
export enum Kind {
    Visible = 0x2d,
    /** Belongs to the character before it: an accent, a vowel sign, a skin tone. */
    Mark = 0x6d,
    Invisible = 0x69,
    /** Invisible, and makes one emoji of those on either side. */
    Joiner = 0x6a,
    /** Two of them are a flag. */
    FlagLetter = 0x66,
    Space = 0x73,
    LineEnd = 0x6e,
}

// The first code point of each range in order, each followed by the letter of its kind.
const RANGES =
    "\u0000i\u0001-\ts\nn\u000e-\u0085n\u0086-\u00a0s\u00a1-\u00adi\u00ae-" +
    // The marks of Latin, Greek, Cyrillic, Hebrew and Arabic.
    "\u0300m\u0370-\u0483m\u048a-\u0591m\u05be-\u05bfm\u05c8-" +
    "\u064bm\u0660-\u0670m\u0671-" +
    // Those of Devanagari, Thai and Korean.
    "\u0900m\u0904-\u093am\u0950-\u0951m\u0958-\u0962m\u0964-" +
    "\u0e31m\u0e32-\u0e33m\u0e3b-\u0e47m\u0e4f-\u1160m\u1200-" +
    "\u1680s\u1681-\u1ab0m\u1b00-\u1dc0m\u1e00-" +
    "\u2000s\u200bi\u200dj\u200ei\u2010-\u2028n\u202ai\u202fs\u2030-" +
    "\u205fs\u2060i\u2070-\u20d0m\u2100-\u3000s\u3001-\u3099m\u309b-" +
    "\ufe00i\ufe10-\ufe20m\ufe30-\ufeffi\uff00-" +
    // Flags, skin tones, and the tags of a region's flag.
    "\u{1f1e6}f\u{1f200}-\u{1f3fb}m\u{1f400}-\u{e0020}m\u{e0100}i\u{e01f0}-"

const DEVANAGARI = 0x900
const AFTER_MALAYALAM = 0xd80

export function kindOf(code: number): Kind {
    // The search below takes half a millisecond, which the letters that we draw are spared.
    if (code > 0x20 && code < 0x7f) return Kind.Visible
    if (code > 0xad && code < 0x483)
        return code >= 0x300 && code < 0x370 ? Kind.Mark : Kind.Visible
    if (code === 0x20) return Kind.Space
    // The scripts of India all have their marks where Devanagari has.
    if (code >= DEVANAGARI && code < AFTER_MALAYALAM)
        code = DEVANAGARI | (code & 0x7f)
    // Looked up once, which takes 10 ms off a text of emoji.
    const { charCodeAt: rangeCode } = RANGES
    let low = 0
    let high = RANGES.length
    while (high - low > 2) {
        const middle = ((low + high) >> 2) << 1
        if (rangeCode(middle) <= code) low = middle
        else high = middle
    }
    return rangeCode(low + 1)
}
