import type { Random } from "../tools/targets/emulator/random"
import type { LongText } from "./long-text"

/** What a display is asked to show, and what its model must then light. */
export interface Content {
    value: number | string | number[] | LongText
    /**
     * From the left: segments, character codes with `LOADED` for any slot, or seven rows for each
     * cell of a picture. Cells beyond these may show anything.
     */
    lit: number[]
}

/** Gives the next update of a row. The first has none before it. */
export type Series = (random: Random, before?: Content) => Content

export const LOADED = 0x80
export const ROWS = 7
const COLUMNS = 5

const GLYPHS: Record<string, number> = {
    ...[0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f],
    "-": 0x40,
} as Record<number, number>
const POINT = 0x80
const CHARACTERS =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .:-+%"

export function anySegments(random: Random, width: number): Content {
    const lit = Array.from({ length: width }, () => random(256))
    return { value: lit, lit }
}

export function anyText(random: Random, width: number): Content {
    const pick = (): string => CHARACTERS[random(CHARACTERS.length)]
    const value = Array.from({ length: width }, pick).join("")
    return { value, lit: [...Buffer.from(value)] }
}

/** The cells for a number that fits, with as many decimals as there is room for. */
export function numberCells(value: number, width: number): number[] {
    for (let decimals = width - 1; decimals >= 0; decimals--) {
        const text = value.toLocaleString("en", {
            maximumFractionDigits: decimals,
            useGrouping: false,
        })
        const cells = [...text.matchAll(/([-\d])(\.?)/g)].map(
            ([, symbol, point]) => GLYPHS[symbol] | (point ? POINT : 0),
        )
        if (cells.length <= width)
            return [...Array(width - cells.length).fill(0), ...cells]
    }
    throw new RangeError(`${value} does not fit in ${width} cells`)
}

/** A reading of any size that fits: a quarter are negative, and a quarter whole. */
export function anyNumber(random: Random, width: number): Content {
    const sign = random(4) ? 1 : -1
    const places = 1 + random(sign < 0 ? width - 1 : width)
    const whole = 1 + random(10 ** places - 2)
    // The last 1 keeps clear of ties, which the baseline does not round as people do.
    const value = sign * Number(random(4) ? `${whole}.${random(1000)}1` : whole)
    return { value, lit: numberCells(value, width) }
}

export function changingEveryCell(any: (random: Random) => Content): Series {
    return (random, before) => {
        let content: Content
        do content = any(random)
        while (content.lit.some((cell, index) => cell === before?.lit[index]))
        return content
    }
}

function textContent(value: string): Content {
    const codes = [...value].map(character => character.codePointAt(0)!)
    return { value, lit: codes.map(code => Math.min(code, LOADED)) }
}

function otherThan(random: Random, character?: string): string {
    const others = CHARACTERS.replace(character ?? "", "")
    return others[random(others.length)]
}

export function changingOneCharacter(width: number): Series {
    return (random, before) => {
        if (!before) return anyText(random, width)
        const characters = [...(before.value as string)]
        const at = random(width)
        characters[at] = otherThan(random, characters[at])
        return textContent(characters.join(""))
    }
}

/** No two neighbours are alike, so each step of a scroll changes every cell. */
export function scrollingText(random: Random, length: number): string {
    let text = ""
    while (text.length < length) text += otherThan(random, text.at(-1))
    return text
}

/** From 18.1°C to 18.2°C and the like, as text or as a number for the right of eight cells. */
export function changingTenths(kind: "text" | "number"): Series {
    return (random, before) => {
        const last = Math.round(parseFloat(`${before?.value ?? 18}`) * 10) % 10
        const reading = `18.${(last + 1 + random(9)) % 10}`
        const text = `${reading}°C`
        return kind === "text"
            ? { value: text, lit: textContent(text.padEnd(8)).lit }
            : { value: Number(reading), lit: textContent(text.padStart(8)).lit }
    }
}

function pictureContent(columns: number[]): Content {
    const rowOf = (cell: number, row: number): number =>
        columns
            .slice(cell * COLUMNS, (cell + 1) * COLUMNS)
            .reduce((dots, column) => (dots << 1) | ((column >> row) & 1), 0)
    const lit = Array.from({ length: 8 * ROWS }, (_, index) =>
        rowOf(Math.floor(index / ROWS), index % ROWS),
    )
    return { value: columns, lit }
}

function anyColumns(random: Random, cells: number): number[] {
    return Array.from({ length: cells * COLUMNS }, () => random(1 << ROWS))
}

/** Every dot is lit by the toss of a coin. */
export const anyPicture: Series = random =>
    pictureContent(anyColumns(random, 8))

export const changingOnePictureCell: Series = (random, before) =>
    before
        ? pictureContent(
              (before.value as number[]).toSpliced(
                  random(8) * COLUMNS,
                  COLUMNS,
                  ...anyColumns(random, 1),
              ),
          )
        : anyPicture(random)
