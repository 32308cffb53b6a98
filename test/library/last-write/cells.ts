// The reference's state: the cells of the parts of calls.devs.ts.

const SHAPES = { A: "8888", B: "88:88", D: "888", H: "88888888" }

/** What one write put into its cells. A frame has a character for each. */
export interface Content {
    cells: Cell[]
    frames: string[][]
    motion?: "scroll" | "pass" | "quick pass"
    /** Of a text, while none of it is overwritten. */
    font?: object
    /** The shape that `x` has in it. */
    x?: number
}

/** A digit, a character of dots, or a colon. */
export interface Cell {
    part: string
    /** Undefined for a colon. */
    index?: number
    content: Content
    /** By `setBlink` on a part or line. */
    blinks?: boolean
    /** The cells of the field that makes it blink. */
    blinksWith?: Cell[]
    /** Its point is lit by `setIndicator`. */
    indicates?: boolean
    /** It is a blinking colon, or stands for one. */
    ticks?: boolean
}

export const isDigit = (cell: Cell) => cell.index !== undefined

export function blankCells(shapeOfC: string): Cell[] {
    return Object.entries({ ...SHAPES, C: shapeOfC }).flatMap(
        ([part, shape]) => {
            let digits = 0
            return [...shape].map(mark => {
                const content: Content = { cells: [], frames: [[" "]] }
                const index = mark === ":" ? undefined : digits++
                content.cells.push({ part, index, content })
                return content.cells[0]
            })
        },
    )
}

/** The digits of the named parts or of a field of them, and the colons between. */
export function cellsOf(all: Cell[], parts: string, field?: number[]): Cell[] {
    const line = [...parts].flatMap(part =>
        all.filter(cell => cell.part === part),
    )
    if (!field) return line
    const digits = line.filter(isDigit).slice(field[0], field[0] + field[1])
    return line.slice(line.indexOf(digits[0]), line.indexOf(digits.at(-1)!) + 1)
}

/** It stays as it is, in all its cells. */
export function stop(content: Content) {
    content.motion = content.font = undefined
}

export function put(
    cells: Cell[],
    frames: string[][],
    more?: Partial<Content>,
) {
    const content: Content = { cells, frames, ...more }
    for (const cell of cells) {
        stop(cell.content)
        cell.content = content
        cell.ticks = false
    }
    return content
}

/** The quick passes come to their ends. */
export function finishPasses(all: Cell[]) {
    for (const { content } of all)
        if (content.motion === "quick pass") {
            content.frames = content.frames.slice(0, 1)
            stop(content)
        }
}
