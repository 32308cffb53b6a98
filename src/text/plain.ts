// The base letter of each character from U+00C0 and from U+01CD; a space where there is none.
const LATIN_FIRST = 0xc0
const LATIN =
    "AAAAAA CEEEEIIIIDNOOOOOxOUUUUY  aaaaaa ceeeeiiiidnooooo/ouuuuy y" +
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKkkLlLlLlL" +
    "lLlNnNnNnnNnOoOoOo  RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"
const LATIN_EXTENDED_FIRST = 0x1cd
const LATIN_EXTENDED =
    "AaIiOoUuUuUuUuUu AaAa    GgKkOoOo  j   Gg  NnAa    AaAaEeEeIiIiO" +
    "oOoRrRrUuUuSsTt  Hh      AaEeOoOoOoOoYy"
// The same for each capital from U+1E00, which its small letter follows.
const LATIN_ADDITIONAL_FIRST = 0x1e00
const LATIN_ADDITIONAL =
    "ABBBCDDDDDEEEEEFGHHHHHIIKKKLLLLMMMNNNNOOOOPPRRRRSSSSSTTTTUUUUUVV" +
    "WWWWWXXYZZZ     AAAAAAAAAAAAEEEEEEEEIIOOOOOOOOOOOOUUUUUUUYYYY"

// Each character of the first string shows like the one at its place in the second.
const LOOKALIKES =
    "−‐‑‒–—―‘’‚‛′´ʼ“”„‟″«»‹›º˚µ\u2126\u212b\u212a¦⁄∕∶·•←→↑↓◀▶¿¡ǼǽǢǣǾǿƠơƯưẖẗẘẙẛ" +
    "АВЕЁЅІЇЈКМНОРСТУХаеёѕіїјкмнорстухв" + // Cyrillic
    "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧΆΈΉΊΌΎΪΫικνορυχίόύϊϋ" + // Greek
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ªᵃᵉᵈʰⁱⁿᵒʳˢᵗˣ₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜ"
const PLAIN_FORM =
    "-------'''''''\"\"\"\"\"\"\"<>°°μΩÅK|//:--<>^v<>?!ÆæÆæØøOoUuhtwys" +
    "ABEËSIÏJKMHOPCTYXaeësiïjkMHopcTyxB" +
    "ABEZHIKMNOPTYXAEHIOYÏŸikvopuxíóúïü" +
    "0123456789+-=()aaedhinorstx0123456789+-=()aeoxhklmnpst"
const LIGATURES = "℃℉ßẞÆæŒœĲĳÞþﬁﬂ"
const LETTER_PAIRS = "°C°FssSSAEaeOEoeIJijThthfifl"
const FULL_WIDTH_SHIFT = 0xff01 - 0x21

/** A simpler way to write one visible code point, or undefined if there is none. */
export function plainForm(character: string): string {
    const code = character.charCodeAt(0)
    const letter =
        LATIN[code - LATIN_FIRST] ??
        LATIN_EXTENDED[code - LATIN_EXTENDED_FIRST] ??
        LATIN_ADDITIONAL[(code - LATIN_ADDITIONAL_FIRST) >> 1] ??
        " "
    if (letter !== " ")
        return code > LATIN_ADDITIONAL_FIRST && code & 1
            ? letter.toLowerCase()
            : letter
    const pair = LIGATURES.indexOf(character) * 2
    if (pair >= 0) return LETTER_PAIRS.slice(pair, pair + 2)
    if (character === "…") return "..."
    if (code >= 0xff01 && code <= 0xff5e)
        return String.fromCharCode(code - FULL_WIDTH_SHIFT)
    return PLAIN_FORM[LOOKALIKES.indexOf(character)]
}
