/** What the check has found. Both lists are empty for a display that is right. */
export interface Findings {
    /** Wires to look at, and doubts. Each is a sentence or two. */
    faults: string[]
    /** Options of the start function, as source text. */
    options: string[]
    /** The part that takes them, if it is not the present one. */
    otherPart?: string
}

export function faultsOnly(...faults: string[]): Findings {
    return { faults, options: [] }
}

export function isRight({ faults, options }: Findings): boolean {
    return !faults.length && !options.length
}

const LIST = new Intl.ListFormat("en-GB")
const ALTERNATIVES = new Intl.ListFormat("en-GB", { type: "disjunction" })

export const allOf = (items: unknown[]): string =>
    LIST.format(items.map(String))
export const oneOf = (items: unknown[]): string =>
    ALTERNATIVES.format(items.map(String))

/** Stands in a list for what could not be found out. */
export const UNPLACED = "?"

/** A list as source text. */
export function listText(list: (number | undefined)[]): string {
    return `[${list.map(item => item ?? UNPLACED).join(", ")}]`
}
