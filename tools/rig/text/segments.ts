import type { Segments } from "../picture"
import type { OwnCharacters } from "./own-characters"

const POINT = 0x80

/**
 * The segments of each character, as a reader knows them. This is not the library's font, so a wrong
 * glyph there reads wrong here. O, S, Z and g are missing, since they read as digits.
 */
// prettier-ignore
const SHAPES = {
    0: "abcdef", 1: "bc", 2: "abdeg", 3: "abcdg", 4: "bcfg",
    5: "acdfg", 6: "acdefg", 7: "abc", 8: "abcdefg", 9: "abcdfg",
    A: "abcefg", a: "abcdeg", b: "cdefg", C: "adef", c: "deg", d: "bcdeg",
    E: "adefg", e: "abdefg", F: "aefg", G: "acdef", H: "bcefg", h: "cefg",
    I: "ef", i: "e", J: "bcde", j: "bcd", K: "acefg", L: "def", M: "aceg",
    N: "abcef", n: "ceg", o: "cdeg", P: "abefg", q: "abcfg", r: "eg",
    t: "defg", U: "bcdef", u: "cde", W: "bdfg", y: "bcdfg", μ: "befg",
    " ": "", "-": "g", _: "d", "=": "dg", "°": "abfg", "'": "f", '"': "bf",
}

const byteOf = (segments: string): number =>
    [...segments].reduce(
        (byte, name) => byte | (1 << "abcdefg".indexOf(name)),
        0,
    )

const CHARACTERS = new Map(
    Object.entries(SHAPES).map(([character, segments]) => [
        byteOf(segments),
        character,
    ]),
)

export function readSegments(
    { lit, colons }: Pick<Segments, "lit" | "colons">,
    own: OwnCharacters,
): string {
    const colonAfter = (digits: number): string =>
        colons
            .filter(({ after, lit }) => after === digits && lit.includes(true))
            .map(() => ":")
            .join("")
    const cells = lit.map(
        (byte, at) =>
            (CHARACTERS.get(byte & ~POINT) ?? own.read(byte)) +
            (byte & POINT ? "." : "") +
            colonAfter(at + 1),
    )
    return colonAfter(0) + cells.join("")
}
