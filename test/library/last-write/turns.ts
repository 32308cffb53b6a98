// The reference for turning over: which displays may be, and how a reader then sees their LEDs.
import { cellsOf, isDigit, type Cell } from "./cells"

/** For each part: its cells, its colon, and its duty or control word. */
export type Look = Record<string, Buffer>

const POINT = 0x80
/** The segment that a reader who has turned a digit takes each of A to G for. */
const SEEN_AS = [..."DEFABCG"].map(name => 1 << "ABCDEFG".indexOf(name))

export class Turns {
    private turned = new Set<string>()

    /** `displays` are named by their parts. */
    constructor(
        private cells: Cell[],
        private displays: string[],
    ) {}

    /** Returns false where the library must refuse. */
    set(name: string, on: boolean) {
        const shape = cellsOf(this.cells, name).map(isDigit)
        const isSymmetric = `${shape}` === `${shape.toReversed()}`
        const endsInsideLine = this.displays.some(line =>
            line.slice(0, -1).includes(name.at(-1)!),
        )
        if (on && (!isSymmetric || endsInsideLine)) return false
        this.turned[on ? "add" : "delete"](name)
        return true
    }

    /** Whether it is the last digit of something that is turned. */
    lacksPoint({ part, index }: Cell) {
        return [...this.turned].some(name => {
            const last = cellsOf(this.cells, name).at(-1)!
            return last.part === part && last.index === index
        })
    }

    /** The parts that may light what this one holds. */
    showersOf(part: string) {
        const line = [...this.turned].find(
            name => name.length > 1 && name.includes(part),
        )
        return [...(line ?? part)]
    }

    /** A part is turned back before the line that it is in. */
    asSeen(look: Look): Look {
        const seen = Object.fromEntries(
            Object.entries(look).map(([part, bytes]) => [
                part,
                Buffer.from(bytes),
            ]),
        )
        for (const name of [...this.turned].sort(
            (a, b) => a.length - b.length,
        )) {
            const digits = cellsOf(this.cells, name).filter(isDigit)
            const lit = digits
                .map(({ part, index }) => seen[part][index!])
                .reverse()
            digits.forEach(({ part, index }, i) => {
                const segments = SEEN_AS.filter((_, bit) => (lit[i] >> bit) & 1)
                seen[part][index!] = segments.reduce(
                    (a, b) => a | b,
                    lit[i + 1] & POINT,
                )
            })
        }
        return seen
    }
}
