// The shapes that an HDSP can show for a character: those of the model's ROM, and those that the library loads.
import type { Alphabet } from "../../../src/text/dots/alphabet"
import { cyrillicLetters } from "../../../src/text/dots/cyrillic"
import { greekLetters } from "../../../src/text/dots/greek"
import { latin } from "../../../src/text/dots/latin"
import { latinExtendedLetters } from "../../../src/text/dots/latin-extended"
import { BELOW_SPACE, romColumns } from "../../../src/text/dots/rom"
import { romCharacter, romRow } from "../../../src/virtual/hdsp253x-rom"

const ROM_CODES = [...Array(0x80).keys()]
const ROWS = [0, 1, 2, 3, 4, 5, 6]
const COLUMNS = 5

/** Its rows are those of `Matrix.dots`. */
export type Glyph = [character: string, rows: number[]]
type Table = Pick<Alphabet, "characters" | "columns">

/** The library's copy of the ROM, from which `dotsOf` draws. It has a caret, which the chip lacks. */
function romCopy(): Table {
    const others = ROM_CODES.slice(BELOW_SPACE.length).map(romCharacter)
    return {
        characters: BELOW_SPACE + others.join("").replace("↑", "^"),
        columns: romColumns(),
    }
}

/** The tables are written with DeviceScript's global `hex`, which Node has only during this call. */
function load(table: () => Table): Glyph[] {
    const hex = ([text]: TemplateStringsArray): Buffer =>
        Buffer.from(text.replace(/\/\/.*|\s/g, ""), "hex")
    const before = Object.getOwnPropertyDescriptor(globalThis, "hex")
    Object.assign(globalThis, { hex })
    const { characters, columns } = table()
    if (before) Object.defineProperty(globalThis, "hex", before)
    else Reflect.deleteProperty(globalThis, "hex")
    return [...characters].map((character, at) => [
        character,
        rowsOf(columns.subarray(at * COLUMNS, (at + 1) * COLUMNS)),
    ])
}

function rowsOf(columns: Uint8Array): number[] {
    return ROWS.map(row =>
        columns.reduce(
            (dots, column) => (dots << 1) | ((column >> row) & 1),
            0,
        ),
    )
}

const ROM_GLYPHS = ROM_CODES.map((code): Glyph => [
    romCharacter(code),
    ROWS.map(row => romRow(code, row)),
])

const LATIN_GLYPHS = [latin, latinExtendedLetters].flatMap(load)

/** The signs and the Latin letters, as text shows them and as `dotsOf` draws them. */
export const USUAL_GLYPHS = {
    shown: [...ROM_GLYPHS, ...LATIN_GLYPHS],
    drawn: [...load(romCopy), ...LATIN_GLYPHS],
}

export interface Script {
    glyphs: Glyph[]
    /** Pairs of a usual character and the script's letter that borrows its glyph. */
    lookalikes: string
}

export const SCRIPTS: Script[] = [
    {
        glyphs: load(cyrillicLetters),
        lookalikes:
            "AА BВ EЕ SЅ IІ JЈ KК MМ HН OО PР CС TТ XХ aа eе sѕ iі jј oо pр cс yу xх",
    },
    {
        glyphs: load(greekLetters),
        lookalikes:
            "AΑ BΒ EΕ ZΖ HΗ IΙ KΚ MΜ NΝ OΟ PΡ TΤ YΥ XΧ oο " +
            "αα ββ δδ ΔΔ ηη θθ λλ μμ ππ σσ ΣΣ ττ ΦΦ ΩΩ",
    },
]
