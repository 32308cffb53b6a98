import type { Random } from "../tools/targets/emulator/random"

/** What a display is asked to show, and what its model must then light. */
export interface Content {
    value: number | string | number[]
    lit: number[]
}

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
