import type { Random } from "../tools/targets/emulator/random"
import { LOADED, type Content, type Series } from "./content"

/** The most characters that `showText` takes. */
export const LONGEST_TEXT = 4000

/** `start`, `unit` again and again, and `end`: `length` characters, which no packet would hold. */
export interface LongText {
    start: string
    unit: string
    end: string
    length: number
}

export interface Alphabet {
    id: string
    title: string
    /** Beyond ASCII, only those that an HDSP has to load. */
    letters: string
    form?: "NFD"
}

const ACCENTED = "ÀÈÌÒÙàèìòùÁÉÍÓÚÝáéíóúýÂÊÎÔÛâêîôûÃÕãõËÏŸëïÿŠŽšžÇç"

export const CYRILLIC: Alphabet = {
    id: "cyrillic",
    title: "Cyrillic",
    letters: "БГДЖЗИЙЛПУЦЧШЩЪЫЬЭЮЯбвгджзийклмнптфцчшщъыьэюя",
}

export const ALPHABETS: Alphabet[] = [
    {
        id: "latin",
        title: "Latin",
        letters: "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
    },
    { id: "accented", title: "accented", letters: ACCENTED },
    { id: "decomposed", title: "decomposed", letters: ACCENTED, form: "NFD" },
    CYRILLIC,
    {
        id: "greek",
        title: "Greek",
        letters: "ΆΈΉΊΌΎΏάέήίόύώΓΘΛΞΠΨγεζικνξρςυφχψω",
    },
]

/** Decomposed, and with its job, a unit of so many letters fills a packet. */
const UNIT_LETTERS = 40

/** Random letters, whose first view fills `width` cells. */
export function anyLetters(
    { letters, form }: Alphabet,
    length: number,
    width: number,
): Series {
    return random => {
        const picked = Array.from(
            { length: UNIT_LETTERS },
            () => letters[random(letters.length)],
        )
        const unit = picked.join("").normalize(form)
        return {
            value: { start: "", unit, end: "", length },
            lit: picked
                .slice(0, width)
                .map(letter => Math.min(letter.charCodeAt(0), LOADED)),
        }
    }
}

/** What takes the most work to fold, or folds to the most cells. */
const COSTLY_UNITS = [
    "…",
    "℃ﬁ",
    "y\u0308x\u0308",
    "и\u0306α\u0301",
    "\u0301",
    "ỹǼ",
    "\r\n.",
    "\u200b",
    "中",
    "👨\u200d👩\u200d👧🇺🇦",
    "ЖщΩξ",
    "1.",
]

/** What fills few cells or none, so that folding does not come to the end of the display. */
const HOLLOW_UNITS = [
    " ",
    "\u00a0",
    "\t",
    "\n",
    "\r\n",
    "\u200d",
    "\ufe0f",
    "👨\u200d",
    "e" + "\u0302\u0301".repeat(20),
]

function anyDigits(random: Random, count: number): string {
    return `${10 ** (count - 1) + random(9 * 10 ** (count - 1))}`
}

function nextOf<Kind extends Partial<LongText>>(
    kinds: Kind[],
    before?: Content,
): Kind {
    const last = before?.value as LongText | undefined
    const index = kinds.findIndex(
        ({ unit, end }) => unit === last?.unit && end === last?.end,
    )
    return kinds[(index + 1) % kinds.length]
}

/** Each of the costly kinds of text in turn, after a start that fills the display. */
export function costlyText(
    cells: (digits: string) => number[],
    length: number,
    width: number,
): Series {
    const kinds = COSTLY_UNITS.map(unit => ({ unit, end: "", length }))
    return (random, before) => {
        const digits = anyDigits(random, width)
        return {
            value: { ...nextOf(kinds, before), start: `${digits} ` },
            lit: cells(digits),
        }
    }
}

/** A heap of 64 KB does not always have a larger block free. */
const MOST_BYTES = 8000

function longestOf(unit: string): number {
    const bytesEach = Buffer.byteLength(unit) / [...unit].length
    return Math.min(LONGEST_TEXT, Math.floor(MOST_BYTES / bytesEach))
}

/** With a last letter, the end of a text is not blank and cannot be dropped. */
const SLOW_KINDS = [...COSTLY_UNITS, ...HOLLOW_UNITS].flatMap(unit =>
    ["", "x"].map(end => ({ unit, end, length: longestOf(unit) })),
)

/** Each costly or hollow kind in turn, after two digits that leave most of an HDSP to be filled. */
export const slowStartingText: Series = (random, before) => {
    const digits = anyDigits(random, 2)
    return {
        value: { ...nextOf(SLOW_KINDS, before), start: `${digits} ` },
        lit: [...Buffer.from(digits)],
    }
}

export const SLOW_KIND_COUNT = SLOW_KINDS.length
