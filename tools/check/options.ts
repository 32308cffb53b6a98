// A board does not tell its program's options, and the check sees the module through them.
import { BadAnswer, type Dialogue } from "./dialogue"
import { listText } from "./findings"

export function checkNumbers(
    numbers: number[],
    fewest: number,
    most: number,
    highest: number,
): number[] {
    if (numbers.length < fewest || numbers.length > most)
        throw new BadAnswer(
            `That needs ${fewest === most ? most : `${fewest} to ${most}`} numbers.`,
        )
    if (
        numbers.some(n => !Number.isInteger(n) || n < 1 || n > highest) ||
        new Set(numbers).size < numbers.length
    )
        throw new BadAnswer(
            `The numbers must differ, and be from 1 to ${highest}.`,
        )
    return numbers
}

/** Takes `3 2 1` as well as `digitOrder: [3, 2, 1],`, with the quotes of a wiring file or without. */
export function numbersIn(text: string): number[] {
    return text
        .replace(/^"?\w+"? *:/, "")
        .split(/[\s,[\]]+/)
        .filter(Boolean)
        .map(Number)
}

export function askOption<T>(
    user: Dialogue,
    name: string,
    usual: string,
    parse: (text: string) => T,
): Promise<T> {
    return user.ask(
        `Which ${name} does the program pass now? Enter takes ${usual}.`,
        answer => parse(answer || usual),
    )
}

export function askList(
    user: Dialogue,
    name: string,
    usual: number[],
    fewest: number,
    highest: number,
): Promise<number[]> {
    return askOption(user, name, listText(usual), text =>
        checkNumbers(numbersIn(text), fewest, usual.length, highest),
    )
}

/** The options for a colon on these wires. */
export async function colonOptions(
    user: Dialogue,
    pins: number[],
    width: number,
): Promise<string[]> {
    const after = await user.ask(
        `How many digits stand left of the colon? Enter takes ${width >> 1}.`,
        answer => {
            const count = Number(answer || width >> 1)
            if (Number.isInteger(count) && count >= 0 && count <= width)
                return count
            throw new BadAnswer(`Give a number from 0 to ${width}.`)
        },
    )
    return [`colon: ${listText(pins)}`, `colonAfter: ${after}`]
}

/**
 * Completes a list of the wires that were found to drive some LEDs. An LED that told nothing is on
 * its present wire if all the others are, or else on the one wire that is left.
 */
export function complete(
    found: (number | undefined)[],
    present: (number | undefined)[],
): (number | undefined)[] {
    if (found.every((pin, at) => pin === undefined || pin === present[at]))
        return found.map((_, at) => present[at])
    const left = present.filter(
        pin => pin !== undefined && !found.includes(pin),
    )
    const isCertain =
        left.length === 1 && found.filter(pin => pin === undefined).length === 1
    return found.map(pin => pin ?? (isCertain ? left[0] : undefined))
}
