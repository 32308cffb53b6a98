// How the check and its user name LEDs: `2b` is segment B of the second digit, `2p` its point.
import { BadAnswer, isNo, isYes } from "./dialogue"

export type Led = string
export type Leds = Set<Led>

export const COLON: Led = ":"
export const SEGMENTS = "abcdefgp"
export const POINT = 7

export const LEGEND = [
    "   aaa     Press Enter if you see just what is described. If not, say what is lit:",
    "  f   b      2b 3fg   those segments of those digits, counted from the left",
    "   ggg       b        segment b of every digit",
    "  e   c      2        all of digit 2",
    "   ddd  p    :        the colon, or one of its dots",
    "             y -2c :  as described, but 2c is dark and the colon is lit",
    "             none, all",
]

export function range(length: number): number[] {
    return Array.from({ length }, (_, index) => index)
}

/** Digits and segments count from 0 here. */
export function ledAt(digit: number, segment: number): Led {
    return `${digit + 1}${SEGMENTS[segment]}`
}

/** What a byte for each digit lights. */
export function ledsOf(digits: number[], colon = false): Leds {
    const leds = digits.flatMap((byte, digit) =>
        range(8)
            .filter(segment => (byte >> segment) & 1)
            .map(segment => ledAt(digit, segment)),
    )
    return new Set(colon ? [...leds, COLON] : leds)
}

function namedBy(word: string, whole: number[], expected: Leds): Leds {
    if (isYes(word)) return expected
    if (word === "none") return new Set()
    if (word === "all") return ledsOf(whole)
    if (word === COLON) return new Set([COLON])
    const [, number, letters] = /^(\d*)([a-gp.]*)$/.exec(word) ?? []
    if (letters === undefined)
        throw new BadAnswer(
            `"${word}" names no LED. Say what is lit, such as 2b, b, 2, : or none.`,
        )
    if (letters === "dp")
        throw new BadAnswer(
            "Write p for the point, or pd for the point and segment d.",
        )
    if (number && !(+number >= 1 && +number <= whole.length))
        throw new BadAnswer(
            `The digits are 1 to ${whole.length}. Put a space between two of them.`,
        )
    const byte = [...letters.replaceAll(".", "p")].reduce(
        (bits, letter) => bits | (1 << SEGMENTS.indexOf(letter)),
        0,
    )
    return ledsOf(
        whole.map((all, digit) =>
            number && digit !== +number - 1 ? 0 : byte || all,
        ),
    )
}

/** What an answer says is lit. `whole` has a byte for each digit, with all of its segments. */
export function parseLeds(
    answer: string,
    whole: number[],
    expected: Leds,
): Leds {
    if (isNo(answer))
        throw new BadAnswer(
            "Then say what is lit, such as 2b, b, 2, : or none.",
        )
    const words = answer
        .toLowerCase()
        .split(/[\s,]+/)
        .filter(Boolean)
    const lit = new Set(
        !words.length || words[0].startsWith("-") ? expected : [],
    )
    for (const word of words) {
        const isDark = /^-./.test(word)
        for (const led of namedBy(word.slice(Number(isDark)), whole, expected))
            if (isDark) lit.delete(led)
            else lit.add(led)
    }
    return lit
}
