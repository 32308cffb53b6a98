const ROWS = [0, 1, 2, 3, 4, 5, 6]
const BARS = 0x7f

/** The segments of a digit, or the rows of a cell of dots. */
export type CellShape = number | number[]

const keyOf = (shape: CellShape): string =>
    `${typeof shape === "number" ? shape & BARS : ROWS.map(row => shape[row] ?? 0)}`

/** What a program has given shapes to with `defineCharacter`. */
export class OwnCharacters {
    private readonly characters = new Map<string, string>()

    define(character: string, shape: CellShape): void {
        this.characters.set(keyOf(shape), character)
    }

    /** For a shape that no font has. */
    read(shape: CellShape): string {
        return this.characters.get(keyOf(shape)) ?? "?"
    }
}
