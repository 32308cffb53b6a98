import { SCRIPTS, USUAL_GLYPHS, type Glyph, type Script } from "./glyphs"
import type { OwnCharacters } from "./own-characters"

/** Characters by their shape: a cell's rows as one string. */
type Readings = Map<string, string>

/** Of two glyphs with one shape, the earlier counts. */
function readingsOf(glyphs: Glyph[]): Readings {
    return new Map(
        glyphs.toReversed().map(([character, rows]) => [`${rows}`, character]),
    )
}

function lettersOf({ glyphs, lookalikes }: Script): Readings {
    const usual = Object.values(USUAL_GLYPHS).flat()
    const borrowed = lookalikes
        .split(" ")
        .flatMap(([lender, letter]) =>
            usual
                .filter(([character]) => character === lender)
                .map(([, rows]): Glyph => [letter, rows]),
        )
    return readingsOf([...glyphs, ...borrowed])
}

const SHOWN = readingsOf(USUAL_GLYPHS.shown)
const OTHERS = [...SCRIPTS.map(lettersOf), readingsOf(USUAL_GLYPHS.drawn)]

function readAlone(shape: string): string | undefined {
    return [SHOWN, ...OTHERS].find(it => it.has(shape))?.get(shape)
}

/** Runs of letters, and every other cell by itself. */
function wordsOf(shapes: string[]): string[][] {
    const isLetter = (shape: string): boolean =>
        /\p{L}/u.test(readAlone(shape) ?? "")
    const words: string[][] = []
    shapes.forEach((shape, at) => {
        if (at > 0 && isLetter(shape) && isLetter(shapes[at - 1]))
            words[words.length - 1].push(shape)
        else words.push([shape])
    })
    return words
}

/** Scripts share shapes, so a word is read in one that has all its letters: the "р" of "Привет" is no "p". */
export function readDots(cells: number[][], own: OwnCharacters): string {
    const shapes = cells.map(rows => `${rows}`)
    const lit = shapes.filter((_, at) => cells[at].some(Boolean))
    const known = (script: Readings): number =>
        lit.filter(shape => script.has(shape)).length
    const likeliestFirst = [
        SHOWN,
        ...OTHERS.toSorted((a, b) => known(b) - known(a)),
    ]
    return wordsOf(shapes)
        .flatMap(word => {
            const script = likeliestFirst.find(script =>
                word.every(shape => script.has(shape)),
            )
            return word.map(shape => script?.get(shape) ?? readAlone(shape))
        })
        .map((character, at) => character ?? own.read(cells[at]))
        .join("")
}
