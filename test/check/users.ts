// People who know their own program and module, and otherwise only say what they see.
import assert from "node:assert/strict"
import { romCharacter } from "../../src/virtual"
import { romRow } from "../../src/virtual/hdsp253x-rom"
import type { Matrix, Segments } from "../../tools/rig/picture"
import type { User } from "./workbench"

export function litLeds({ lit, colons }: Segments): string[] {
    const leds = lit.flatMap((byte, digit) =>
        [..."abcdefgp"]
            .filter((_, bit) => (byte >> bit) & 1)
            .map(letter => `${digit + 1}${letter}`),
    )
    return colons.some(colon => colon.lit.includes(true))
        ? [...leds, ":"]
        : leds
}

export function segmentUser(
    part: string,
    passed: Record<string, unknown>,
    look: () => Segments,
    harm = (leds: string[]) => leds,
): User {
    return question => {
        const option = /^Which (\w+) does the program pass/.exec(question)?.[1]
        if (option) return JSON.stringify(passed[option]) ?? ""
        if (question.startsWith("Which part")) return part
        const module = look()
        if (question.startsWith("No colon lit"))
            return module.colons.length ? "n" : "y"
        if (question.startsWith("How many digits"))
            return `${module.colons[0].after}`
        assert.match(question, /^Lit: /)
        return harm(litLeds(module)).join(" ") || "none"
    }
}

const ROM = Array.from(
    { length: 128 },
    (_, code) => `${[0, 1, 2, 3, 4, 5, 6].map(row => romRow(code, row))}`,
)

/** Each cell's character, told by its dots: a space if it is dark, and nothing for a shape that is none. */
function read({ dots, brightness }: Matrix): (string | undefined)[] {
    return dots.map(rows => {
        const code = ROM.indexOf(`${rows}`)
        return brightness === 0
            ? " "
            : code < 0
              ? undefined
              : romCharacter(code)
    })
}

const canType = (character?: string) => /^[!-~]$/.test(character ?? "")

/** `sound` is a display without a fault, which knows the shape of a degree sign. */
export function hdspUser(look: () => Matrix, sound: () => Matrix): User {
    return question => {
        const picture = look()
        const cells = read(picture)
        const chips =
            cells.length > 8 ? [cells.slice(0, 8), cells.slice(8)] : [cells]
        const typed = (cells: (string | undefined)[]) =>
            cells.map(cell => (canType(cell) ? cell : "_")).join("")
        const yesIf = (isSo: boolean) => (isSo ? "y" : "n")
        const lit = cells.filter(cell => cell !== " ")
        if (/^Every cell shows .\?/.test(question)) {
            const count = (cell?: string) =>
                lit.filter(other => other === cell).length
            const [usual] = lit.toSorted((a, b) => count(b) - count(a))
            return !lit.length ? "none" : canType(usual) ? usual! : "other"
        }
        if (/reads ABCDEFGH/.test(question))
            return typed(chips.find(chip => chip.some(canType)) ?? chips[0])
        if (/its number/.test(question))
            return typed(chips.map(chip => chip[0]))
        if (/degree sign/.test(question))
            return yesIf(
                picture.brightness > 0 &&
                    `${picture.dots}` === `${sound().dots}`,
            )
        if (/well-formed symbol/.test(question))
            return yesIf(cells.every(cell => cell && cell !== " "))
        if (/is dark/.test(question)) return yesIf(!lit.length)
        assert.match(question, /first letter included/)
        return yesIf(typed(chips[0]) === "ABCDEFGH")
    }
}
